import * as v from 'valibot';
import { fraction, names } from './parts';

export const MODEL_SETTINGS = {
  models: v.optional(v.pipe(names, v.minLength(1)), ['one-factor', 'macro-ols', 'macro-dynamic']),
  rho: v.optional(v.union([v.picklist(['search', 'basel', 'likelihood']), fraction]), 'search'),
  calibrate: v.optional(v.boolean(), false),
};

export const MODEL_SETTINGS_OF_THE_DATA = {
  expect: v.optional(v.array(v.object({ variable: v.string(), rise: v.picklist(['good', 'bad', 'either']) })), []),
};
