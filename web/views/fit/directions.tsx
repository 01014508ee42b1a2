import type { Direction, Expectation } from '../../../wasm/api/index';
import { settings, update } from '../../state/settings';
import { Select } from '../../ui/controls';
import { Fold } from '../../ui/fold';

const RISES = [
  ['good', 'Good for credit'],
  ['bad', 'Bad for credit'],
  ['either', 'Either: do not check'],
] as const;

function expect(expectation: Expectation): void {
  update({
    expect: [...settings.peek().expect.filter(({ variable }) => variable !== expectation.variable), expectation],
  });
}

/** What the check of signs takes each variable to mean. */
export function Directions({ directions }: { directions: Direction[] }) {
  if (directions.length === 0) return null;
  return (
    <Fold title="Expected signs">
      {directions.map(({ variable, rise, guessed }) => (
        <Select
          key={variable}
          label={`A rise in ${variable}${guessed ? ' (guessed from its name)' : ''}`}
          value={rise}
          options={RISES}
          onChange={(next) => expect({ variable, rise: next })}
        />
      ))}
      <small>These change no PD. A slope of the other sign raises a check.</small>
    </Fold>
  );
}
