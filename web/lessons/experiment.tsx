import type { SimulationResult } from '../../wasm/api/index';
import { gradeIn, type Analysis } from '../state/analysis';
import { settings, update } from '../state/settings';
import { simulation } from '../state/simulation';
import { number } from '../ui/format';
import { Link } from '../ui/link';
import { Term } from '../ui/term';
import { GradeChooser } from '../views/choosers';
import { PRESETS, Presets, currentPreset } from '../views/simulation/presets';
import { GradeFigures, Verdict } from '../views/simulation/results';
import { SimulationRunner } from '../views/simulation/simulation-view';
import { Choice, Estimate, Formula, LessonText } from './parts';

/** What to look for in each preset. What is found is for the verdict to say. */
const GUIDE = [
  "The paper's own experiment: the one-factor model must search for ρ. Look at how large the gap between the models is, and not only at who wins.",
  'Now the one-factor model is handed the true ρ. If finding ρ were its weakness, this should help it.',
  "Now ρ is fixed far from the truth, as a regulatory formula might fix it. The paper's model has no ρ to get wrong.",
  "Now bad grades feel the cycle more than good ones. One shared Z cannot follow that; the paper's model has a slope for each grade.",
  'Now only 1,000 obligors are drawn in each grade, so that cells are empty, as they are in real data. The paper avoids this case. Look at the best grades.',
];

function Questions({ result, setUp }: { result: SimulationResult; setUp: string }) {
  const grade = gradeIn(result.grades);
  const [pair] = result.comparisons;
  if (!pair) return <p>Choose a preset, so that two models compete.</p>;
  const { first, second, winners, ratio } = pair;
  const options = [first, 'No clear difference', second];
  return (
    <>
      <Choice
        question={`${setUp}: which model has the lower MSE for ${result.grades[grade]}?`}
        options={options}
        answer={winners[grade] ? options.indexOf(winners[grade]) : 1}
        why="A difference counts as clear when its 95% interval, paired by run, leaves out 0."
      />
      <Estimate
        question={`${setUp}: for ${result.grades[grade]}, what is the MSE of ${first} divided by that of ${second}?`}
        answer={ratio[grade]}
        unit=""
        tolerance={0.1}
        why={`Over the grades it runs from ${number(Math.min(...ratio.filter((value) => value !== null)))} to ${number(Math.max(...ratio.filter((value) => value !== null)))}. A clear difference can still be too small to matter.`}
      />
    </>
  );
}

export function ExperimentLesson({ analysis }: { analysis: Analysis }) {
  const state = simulation.value;
  const index = currentPreset(settings.value);
  const next = PRESETS[index + 1];
  return (
    <>
      <p class="lead">
        Shao, Li and Li report a clear win for their model. Go through five set-ups, and see when that is so.
      </p>
      <div class="presets-in-a-row">
        <Presets />
      </div>
      <div class="row">
        <p>{GUIDE[index] ?? 'This set-up is your own.'}</p>
        {next && (
          <button type="button" class="primary" onClick={() => update(next.settings)}>
            Next set-up
          </button>
        )}
      </div>
      <SimulationRunner analysis={analysis} />
      {state?.result && (
        <div aria-busy={state.stale ?? false}>
          <Verdict result={state.result} />
          <div class="row">
            <GradeChooser grades={state.result.grades} />
          </div>
          <GradeFigures result={state.result} />
        </div>
      )}
      <LessonText
        questions={
          state?.result && state.status === 'done' ? (
            <Questions result={state.result} setUp={PRESETS[index]?.name ?? 'Your set-up'} />
          ) : (
            <p>The questions come when the runs are done.</p>
          )
        }
      >
        <p>
          With real data, nobody knows the true <Term of="PD" />. In a simulation we set it ourselves, draw a noisy
          history from it, and see how near each model comes. One run is luck, so the score is the <Term of="MSE" />{' '}
          over <i>R</i> runs and <i>T</i> periods.
        </p>
        <Formula name="mse" />
        <p>
          A simulation can only tell how models do in the world that it was given. Each preset changes one assumption,
          and a model wins where its own assumptions are the ones that hold.
        </p>
        <p>
          Make your own in the <Link to={{ view: 'simulation' }}>simulation view</Link>, or see how the models do on the
          data themselves under <Link to={{ view: 'validation' }}>validation</Link>.
        </p>
      </LessonText>
    </>
  );
}
