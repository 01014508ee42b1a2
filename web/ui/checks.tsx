import type { Check, Note, Remedy } from '../../wasm/api/index';
import { settings, update, type Settings } from '../state/settings';
import { Fold } from './fold';

/** More than this many in sight would be read by no one. */
const MOST_IN_SIGHT = 3;

/** A result's notes without the sentences of its checks, which `Checks` shows. */
export function notesBesideChecks({ notes, checks }: { notes: Note[]; checks: Check[] }): Note[] {
  const sentences = new Set(checks.map(({ text }) => text));
  return notes.filter(({ text }) => !sentences.has(text));
}

function changesFor({ option, values }: Remedy): Partial<Settings> {
  const [value = ''] = values;
  if (option === 'calibrate') return { calibrate: true };
  if (option === 'rho') return { rho: value === 'likelihood' ? value : Number(value) };
  if (option === 'variables') return { variables: values };
  return { focus: value, models: [...new Set([...settings.peek().models, value])] };
}

function CheckList({ checks }: { checks: Check[] }) {
  return (
    <ul class="notes checks">
      {checks.map(({ model, text, serious, remedy }) => (
        <li key={model + text} class={serious ? 'warning' : undefined}>
          {serious && <span class="unseen">Warning: </span>}
          {model && <b>{model}: </b>}
          {text}{' '}
          {remedy.option && (
            <button type="button" onClick={() => update(changesFor(remedy))}>
              {remedy.label}
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}

/** The checks on the figures beside it, in the core's order. The first serious ones stay in sight; the rest fold away. */
export function Checks({ checks, model }: { checks: Check[]; model?: string }) {
  const inSight = checks
    .filter((check) => check.serious && (!model || !check.model || check.model === model))
    .slice(0, MOST_IN_SIGHT);
  const rest = checks.filter((check) => !inSight.includes(check));
  const more = inSight.length > 0 ? 'more ' : '';
  return (
    <>
      {inSight.length > 0 && <CheckList checks={inSight} />}
      {rest.length > 0 && (
        <Fold title={`${rest.length} ${more}${rest.length === 1 ? 'check' : 'checks'} on these figures`}>
          <CheckList checks={rest} />
        </Fold>
      )}
    </>
  );
}
