// Cells as the text that a spreadsheet would save, but with every digit, and with dates in one spelling.
// Nothing here depends on the time zone.

const MS_IN_DAY = 86_400_000;
/** The serial number of 1 January 1970, in each date system. */
const EPOCH = { 1900: 25_569, 1904: 24_107 };
/** 31 December 9999. */
const LAST_SERIAL = 2_958_465;
/** The 1900 system counts a 29 February 1900. */
const FALSE_LEAP_DAY = 60;
/** Spreadsheets show no more, and further digits are the noise of binary fractions. */
const DIGITS = 15;

export type NumberWriter = (value: number) => string;

export const textCell = (text: string): string => (text === '' ? '' : `"${text.replaceAll('"', '""')}"`);

export const booleanCell = (value: boolean): string => (value ? 'TRUE' : 'FALSE');

/** It must not pass for an empty cell, which may count as 0. */
export const NOT_CALCULATED = textCell('#FORMULA NOT CALCULATED');

export function numberCell(value: number): string {
  let text = String(value);
  if (Number.isSafeInteger(value)) return text;
  if (text.length > DIGITS) text = String(Number(value.toPrecision(DIGITS)));
  // A fourth decimal keeps 1.234 from looking like a number with thousands.
  return text.at(-4) === '.' ? `${text}0` : text;
}

export const percentCell = (fraction: number): string => `${numberCell(100 * fraction)}%`;

/** Which parts of a moment a format shows. */
export interface DateParts {
  year: boolean;
  month: boolean;
  day: boolean;
  time: boolean;
}

/** From an ISO 8601 date, with or without a time. A format that hides the day makes it a month, or a year. */
export function dateCell(iso: string, { year, month, day, time }: DateParts): string {
  if (year && !day) return iso.slice(0, month ? 7 : 4);
  const clock = iso.slice(11, 19);
  if (time && !month && !day) return clock;
  return time && /[1-9]/.test(clock) ? `${iso.slice(0, 10)} ${clock}` : iso.slice(0, 10);
}

export const WHOLE_DATE: DateParts = { year: true, month: true, day: true, time: false };

/** The first section of a number format, without its literal text, colours, conditions and locale. */
const symbolsOf = (code: string): string =>
  (code.replace(/"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|General|E[+-]/gi, '').split(';')[0] ?? '').toLowerCase();

/** Undefined unless it is the format of a date or a time. */
export function dateParts(code: string): DateParts | undefined {
  const symbols = symbolsOf(code).replace(/am\/pm|a\/p/g, '');
  // Next to hours or seconds, m is minutes.
  const date = symbols.replace(/h[^a-z]*mm?(?!m)|mm?[^a-z]*s/g, '');
  const parts = { year: /[ye]/.test(date), month: /m/.test(date), day: /d/.test(date), time: /[hs]/.test(symbols) };
  return Object.values(parts).includes(true) ? parts : undefined;
}

function serialWriter(parts: DateParts, is1904: boolean): NumberWriter {
  // A history has few distinct days in many rows.
  const known = new Map<number, string>();
  return (serial) => {
    if (!(serial >= 0 && serial < LAST_SERIAL + 1)) return numberCell(serial);
    let text = known.get(serial);
    if (text !== undefined) return text;
    const days = is1904 ? serial - EPOCH[1904] : serial - EPOCH[1900] + (serial < FALSE_LEAP_DAY ? 1 : 0);
    text = dateCell(new Date(Math.round((days * MS_IN_DAY) / 1000) * 1000).toISOString(), parts);
    if (Number.isInteger(serial)) known.set(serial, text);
    return text;
  };
}

/** How numbers are written under one of Excel's number formats. */
export function numberWriter(code: string, is1904: boolean): NumberWriter {
  const parts = dateParts(code);
  if (parts) return serialWriter(parts, is1904);
  const symbols = symbolsOf(code);
  if (symbols.includes('%')) return percentCell;
  // A percent sign in quotation marks is only shown, and multiplies nothing.
  if (/^[^;]*(\\%|" ?%")/.test(code)) return (value) => `${numberCell(value)}%`;
  if (!/^00+$/.test(code)) return numberCell;
  return (value) =>
    Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : numberCell(value);
}
