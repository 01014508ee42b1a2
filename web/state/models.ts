import { computed, signal } from '@preact/signals';
import type { ModelInfo } from '../../wasm/api/index';
import { settings } from './settings';

/** The core's models, in their order. Filled in before any result arrives. */
export const allModels = signal<ModelInfo[]>([]);

/** Results by model, in the order in which models are shown, with the average last. */
export function inOrder<T>(byModel: Record<string, T>): [string, T][] {
  return [...allModels.peek().map(({ name }) => name), 'average'].flatMap((name) => {
    const result = byModel[name];
    return result === undefined ? [] : [[name, result] as [string, T]];
  });
}

/** The model that the stress and validation views look at closely. */
export const focusModel = computed(
  () =>
    (
      allModels.value.find(({ name }) => name === settings.value.focus) ??
      allModels.value.find(({ recommended }) => recommended)
    )?.name ?? '',
);
