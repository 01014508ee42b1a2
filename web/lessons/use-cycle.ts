import type { Factor } from '../../wasm/api/index';
import type { Analysis } from '../state/analysis';
import { useTask, type Task } from '../state/task';

const FALLBACK_RHO = 0.05;

/** The one-factor model's cycle, whichever models the user has chosen. Data with no cycle get a fixed ρ. */
export function useFittedCycle({ study }: Analysis): Task<Factor | null> {
  return useTask(
    async (engine) => {
      const fit = (rho: 'search' | number) => engine.call('fit', study, { models: ['one-factor'], rho });
      return (await fit('search').catch(() => fit(FALLBACK_RHO))).models['one-factor']?.factors[0] ?? null;
    },
    [study],
  );
}
