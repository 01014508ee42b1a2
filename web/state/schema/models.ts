import * as v from 'valibot';
import { fraction, names } from './parts';

export const MODEL_SETTINGS = {
  models: v.optional(v.pipe(names, v.minLength(1)), ['one-factor', 'macro-ols']),
  rho: v.optional(v.union([v.picklist(['search', 'basel']), fraction]), 'search'),
};
