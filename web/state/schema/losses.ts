import * as v from 'valibot';
import { number } from './parts';

export const LOSS_SETTINGS = {
  lgd: v.optional(number(0, 1), 0.45),
  discountRate: v.optional(number(-0.5, 1), 0.04),
};
