// Axes and series that many charts share.

import type { Figure } from '../../wasm/api/index';
import { settings } from '../state/settings';
import { capitalised, percent, periodNoun } from '../ui/format';
import { ink, modelStyle, muted } from './palette';
import type { Axis, Plot, Series } from './plot';

export const Z_TITLE = '← downturn     Z     boom →';

export const timeAxis = (periods: string[]): Plot['x'] => ({
  title: capitalised(periodNoun(periods)),
  categories: periods,
});

/** Follows the user's choice of a linear or a log axis. */
export const pdAxis = (title: string): Axis => ({ title, format: percent, zero: true, log: settings.value.log });

export const pdPerPeriod = (periods: string[]): Axis => pdAxis(`PD per ${periodNoun(periods)}`);

export const observedSeries = (values: Figure[], label = 'Observed'): Series => ({
  label,
  kind: 'points',
  color: ink(),
  values,
});

export const modelSeries = (name: string, values: Figure[]): Series => ({ label: name, ...modelStyle(name), values });

export const guideLine = (label: string, values: Figure[], x?: number[]): Series => ({
  label,
  guide: true,
  color: muted(),
  dash: [4, 4],
  values,
  x,
});
