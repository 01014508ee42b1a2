import type { Note } from '../../../wasm/api/index';
import { settings, update } from '../../state/settings';
import { NumberField, Slider } from '../../ui/controls';
import { list, number } from '../../ui/format';
import { Notes, failureNotes } from '../../ui/notes';
import { DataTable } from '../../ui/table';
import type { Focus, Stress } from './use-stress';

const EDITED = ' (edited)';
const MARKS: Record<number, [string, string]> = {
  [-1]: ['▼', 'below the fitted range'],
  1: ['▲', 'above the fitted range'],
};

function noteOnFormulas({ analysis: { study, dataset } }: Stress): Note[] {
  const formulas = study.variables.filter((variable) => !dataset.macro.series.some(({ name }) => name === variable));
  if (formulas.length === 0) return [];
  const text = `An edit changes one figure and no other: ${list(formulas)} will not follow from the rest. To keep formulas consistent, edit the scenario's file.`;
  return [{ topic: 'scenario', text, warning: false }];
}

/** The scenario's values. Changing one makes an edited copy, and leaves the original as it is. */
export function ScenarioEditor({ stress, focus }: { stress: Stress; focus: Focus }) {
  const { forecast, scenarios, stored } = stress;
  const { variables, lowest, highest } = forecast;
  const { edits, view } = settings.value;
  const { scenario, index } = focus;
  const name = scenario.name.endsWith(EDITED) ? scenario.name : scenario.name + EDITED;
  // The sliders follow the settings, which are ahead of the forecast.
  const macro = (index >= stored ? edits.find((edit) => edit.name === name)?.macro : undefined) ?? scenario.macro;
  const original = scenarios.find((one) => one.name + EDITED === name) ?? scenario;

  const change = (t: number, v: number, value: number): void => {
    const edit = {
      name,
      variables,
      periods: scenario.periods,
      macro: macro.map((row, k) => (k === t ? row.with(v, value) : row)),
    };
    const known = scenarios.findIndex((one) => one.name === name);
    const next =
      known < 0
        ? [...edits.filter((one) => one.name !== name), edit]
        : edits.map((one) => (one.name === name ? edit : one));
    update({ edits: next, scenario: known < 0 ? scenarios.length : known, baseline: focus.baselineIndex });
  };

  const cell = (t: number, v: number) => {
    const value = macro[t]?.[v] ?? 0;
    const [low = 0, high = 1, start = 0] = [lowest[v], highest[v], original.macro[t]?.[v]];
    const step = 10 ** Math.floor(Math.log10((high - low) / 100));
    const range = {
      min: step * Math.floor(Math.min(start, 2 * low - high) / step),
      max: Math.max(start, 2 * high - low),
      step,
    };
    const [mark, meaning] = MARKS[scenario.outside[t]?.[v] ?? 0] ?? [];
    const field = {
      label: `${variables[v]} in ${scenario.periods[t]}`,
      hideLabel: true,
      value,
      onChange: (next: number) => change(t, v, next),
    };
    const flag = (
      <span class="outside" title={meaning}>
        <span aria-hidden="true">{mark}</span>
        <span class="unseen">{meaning}</span>
      </span>
    );
    return (
      <div class="editor-cell">
        {view === 'report' ? number(value) : <NumberField {...field} min={-1e15} max={1e15} />}
        {flag}
        {view !== 'report' && <Slider {...field} {...range} label={`${field.label}, slider`} text={number(value)} />}
      </div>
    );
  };

  return (
    <div class="editor">
      <DataTable
        title={`The economy in ${scenario.name}`}
        columns={[
          'Period',
          ...variables.map((variable, v) => (
            <>
              {variable}{' '}
              <small>
                fitted on {number(lowest[v])} to {number(highest[v])}
              </small>
            </>
          )),
        ]}
        rows={scenario.periods.map((period, t) => [period, ...variables.map((_, v) => cell(t, v))])}
      />
      {index >= stored && (
        <p class="no-print">
          <button
            type="button"
            onClick={() => update({ edits: edits.filter((edit) => edit.name !== name), scenario: null })}
          >
            Discard the edits
          </button>
        </p>
      )}
      <Notes
        notes={[
          ...(index >= stored ? noteOnFormulas(stress) : []),
          ...stress.notes,
          ...forecast.notes.filter(({ topic }) => topic === 'scenario'),
          ...failureNotes(forecast.failures),
        ]}
      />
    </div>
  );
}
