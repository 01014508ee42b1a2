import { useState } from 'preact/hooks';
import { scenarioTable, stressedMatrixTable, stressedPdTable } from '../../exports/tables';
import type { Analysis } from '../../state/analysis';
import { settings, update } from '../../state/settings';
import { addFiles } from '../../state/uploads';
import { Select, TextField, byPosition } from '../../ui/controls';
import { Downloads } from '../../ui/downloads';
import { FileButton } from '../../ui/file-button';
import { Fold, WithSidebar } from '../../ui/fold';
import { Later } from '../../ui/later';
import { Outcome, Status } from '../../ui/notes';
import { AxisChooser, FocusChooser, GradeChooser } from '../choosers';
import { ScenarioEditor } from './editor';
import { PdPaths } from './paths';
import { PortfolioLoss } from './portfolio';
import { ReverseStress } from './reverse';
import { GradeTable, ModelComparison, StressedMatrix } from './results';
import { focusOf, useBands, useStress, type Stress } from './use-stress';

function Replay({ stress }: { stress: Stress }) {
  const { periods } = stress.analysis.study;
  const hasCrisis = periods.some((period) => period.startsWith('2008'));
  const [range, setRange] = useState(
    hasCrisis ? { first: '2008', last: '2010' } : { first: periods[0] ?? '', last: periods[2] ?? '' },
  );
  const { replays } = settings.value;
  return (
    <Fold title="Replay a stretch of history">
      <TextField
        label="Replay from"
        value={range.first}
        suggestions={periods}
        onChange={(first) => setRange({ ...range, first })}
      />
      <TextField
        label="Replay to"
        value={range.last}
        suggestions={periods}
        onChange={(last) => setRange({ ...range, last })}
      />
      <div class="row">
        <button type="button" onClick={() => update({ replays: [...replays, range], scenario: stress.stored })}>
          Add the replay
        </button>
        {replays.length > 0 && (
          <button type="button" onClick={() => update({ replays: [], scenario: null, baseline: null })}>
            Remove replays
          </button>
        )}
      </div>
    </Fold>
  );
}

function Controls({ stress }: { stress: Stress }) {
  const { index, baselineIndex } = focusOf(stress);
  const names = byPosition(stress.scenarios.map(({ name }) => name));
  return (
    <>
      <Select label="Scenario" value={index} options={names} onChange={(scenario) => update({ scenario })} />
      <Select
        label="Baseline"
        value={baselineIndex}
        options={names}
        onChange={(baseline) => update({ baseline, scenario: index })}
      />
      <FocusChooser />
      <div class="field">
        <FileButton onFiles={(files) => void addFiles(files, 'scenario')}>Load scenario files</FileButton>
      </div>
      <Replay stress={stress} />
    </>
  );
}

/** Everything but the controls; the report shows it too. */
export function StressResults({ stress }: { stress: Stress }) {
  const focus = focusOf(stress);
  const bands = useBands(stress, focus);
  const { forecast } = stress;
  return (
    <>
      <section>
        <div class="section-head">
          <h2>From history into the scenario</h2>
          <div class="row">
            <GradeChooser grades={forecast.grades} />
            <AxisChooser />
          </div>
        </div>
        <div class="steady">
          <PdPaths stress={stress} focus={focus} bands={bands.value} />
        </div>
        <ScenarioEditor stress={stress} focus={focus} />
      </section>
      <Later>
        <ModelComparison stress={stress} focus={focus} />
        <GradeTable stress={stress} focus={focus} bands={bands.value}>
          <Status task={bands} label="Resampling for the bands" />
        </GradeTable>
        <StressedMatrix stress={stress} focus={focus} />
        <Downloads
          tables={{
            'Stressed PDs': () => stressedPdTable(forecast),
            'Stressed matrices': () => stressedMatrixTable(forecast),
            Scenarios: () => scenarioTable(forecast),
          }}
        />
        <PortfolioLoss stress={stress} focus={focus} />
        <ReverseStress stress={stress} focus={focus} />
      </Later>
    </>
  );
}

export function StressView({ analysis }: { analysis: Analysis }) {
  const task = useStress(analysis);
  return (
    <WithSidebar title="Scenarios and model" controls={task.value && <Controls stress={task.value} />}>
      <Outcome task={task} label="Forecasting">
        {(stress) => <StressResults stress={stress} />}
      </Outcome>
    </WithSidebar>
  );
}
