import type { FitOptions, Rho } from '../api/index.js';
import type { Flag, FlagValues } from './flag-values.js';

/** Which models are fitted, and how. */
export const MODEL_FLAGS = {
  model: {
    value: 'NAME',
    repeats: true,
    option: 'models',
    help: 'Default: every model; for simulate, one-factor and macro-ols',
  },
  rho: { value: 'search|basel|NUMBER', help: 'How factor models get ρ; simulate also takes "true"' },
} as const satisfies Record<string, Flag>;

export type ModelOptions = Omit<FitOptions, 'rho'> & { models: string[]; rho: Rho | 'true' };

export function modelOptions(flags: FlagValues<keyof typeof MODEL_FLAGS>, command: string): ModelOptions {
  const rho = flags.one('rho') ?? 'search';
  const isMethod = rho === 'search' || rho === 'basel' || (rho === 'true' && command === 'simulate');
  return {
    models: flags.all('model') ?? [],
    rho: isMethod ? rho : (flags.correlation('rho') ?? 'search'),
  };
}
