import * as v from 'valibot';

export const names = v.array(v.string());
export const number = (least: number, most: number) => v.pipe(v.number(), v.minValue(least), v.maxValue(most));
export const whole = (least: number, most: number) => v.pipe(number(least, most), v.integer());
export const fraction = v.pipe(v.number(), v.gtValue(0), v.ltValue(1));
