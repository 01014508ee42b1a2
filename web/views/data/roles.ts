import type { ReadOptions } from '../../../wasm/api/index';
import type { TRANSITION_ROLES } from '../../../wasm/api/types/reading';

export type Role = (typeof TRANSITION_ROLES)[number];

export const ROLE_LABELS: Record<Role, string> = {
  id: 'Obligor',
  date: 'Date',
  rating: 'Rating',
  from: 'From',
  to: 'To',
  value: 'Count or rate',
  obligors: 'Number of obligors',
  default: 'Default flag',
  defaults: 'Number of defaults',
  weight: 'Weight',
  end: 'End date',
  exit: 'Kind of exit',
  dpd: 'Days past due',
};

/** The options once `column` has this use and no other. Without one, it is worked out from the file again. */
export function withUse({ columns = {}, ignore = [] }: ReadOptions, column: string, use?: string): ReadOptions {
  const others = Object.entries(columns).filter(([, name]) => name !== column);
  return {
    columns: Object.fromEntries(use && use !== 'ignore' ? [...others, [use, column]] : others),
    ignore: [...ignore.filter((name) => name !== column), ...(use === 'ignore' ? [column] : [])],
  };
}
