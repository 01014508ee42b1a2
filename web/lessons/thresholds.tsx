import type { Factor, Grid } from '../../wasm/api/index';
import type { Analysis } from '../state/analysis';
import { useTask } from '../state/task';
import { column, highest } from '../ui/arrays';
import { fixed, percent } from '../ui/format';
import { Outcome } from '../ui/notes';
import { Term } from '../ui/term';
import { BellCurve, useCycleView } from '../views/figures/bell-curve';
import { Choice, Estimate, Formula, LessonText, inPercent } from './parts';
import { useFittedCycle } from './use-cycle';

const BAD_Z = -2;

function Questions({ grades, average, rho }: { grades: string[]; average: Grid; rho: number }) {
  const last = grades.length - 1;
  const grade = highest(column(average, last));
  const { value } = useTask(
    async (engine) => ({
      rho,
      pds: await Promise.all(
        [
          [rho, 0],
          [rho, BAD_Z],
          [Math.min(0.9, 2 * rho), BAD_Z],
        ].map(async ([at = 0, z = 0]) => (await engine.call('viewCycle', average, at, z)).matrix[grade]?.[last] ?? 0),
      ),
    }),
    [average, rho],
  );
  if (!value) return null;
  // The questions name the ρ that their answers were computed for, which can trail the slider.
  const shownRho = fixed(3)(value.rho);
  const [middle = 0, bad = 0, worse = 0] = value.pds;
  const longRun = average[grade]?.[last] ?? 0;
  const order = (a: number, b: number): number => (Math.abs(a - b) < 1e-12 ? 1 : a < b ? 0 : 2);
  return (
    <>
      <Choice
        question={`With ρ = ${shownRho} and Z = 0, how does the PD of ${grades[grade]} compare with its long-run PD?`}
        options={['Lower', 'The same', 'Higher']}
        answer={order(middle, longRun)}
        why={`It is ${percent(middle)}, against ${percent(longRun)}. Z = 0 is the median period, and not the mean.`}
      />
      <Estimate
        question={`With ρ = ${shownRho}, what is the PD of ${grades[grade]} in a downturn of Z = −2?`}
        answer={inPercent(bad)}
        unit="%"
        why="About one period in 44 is that bad or worse."
      />
      <Choice
        question={`In that downturn, what does doubling ρ from ${shownRho} do to the PD?`}
        options={['Lowers it', 'Nothing', 'Raises it']}
        answer={order(worse, bad)}
        why={`It goes from ${percent(bad)} to ${percent(worse)}.`}
      />
    </>
  );
}

function Body({ analysis: { study, dataset }, factor }: { analysis: Analysis; factor: Factor | null }) {
  const { average } = dataset.transitions;
  const cycle = useCycleView(average, Math.min(0.6, Number((factor?.rho ?? 0.05).toFixed(3))));
  return (
    <>
      <BellCurve
        grades={study.grades}
        cycle={cycle}
        history={factor ? { periods: study.periods, z: factor.z } : undefined}
      />
      <LessonText questions={<Questions grades={study.grades} average={average} rho={cycle.rho} />}>
        <p>
          Picture each obligor drawing a number from a bell curve: its change in creditworthiness. Cut the curve into
          bands, one for each grade, so that each band&apos;s area is the long-run chance of ending there. The cuts are
          the thresholds, <i>c</i>.
        </p>
        <p>
          Belkin, Suchower and Forest split the draw in two: the obligor&apos;s own luck, and a cycle <Term of="Z" />{' '}
          that all obligors share, with weight <Term of="ρ" />. Once Z is known, the curve slides and narrows while the
          thresholds stay put. So one number moves the whole matrix.
        </p>
        <Formula name="thresholds" />
        <p>
          Z = 0 is not the average. A downturn adds more to a small PD than an equal boom takes away, so the long-run PD
          lies above the PD of the middle period. Set Z to 0 and raise ρ to see the gap open.
        </p>
      </LessonText>
    </>
  );
}

export function ThresholdLesson({ analysis }: { analysis: Analysis }) {
  return (
    <>
      <p class="lead">Drag from downturn to boom. The ticks under the slider are the periods of the data.</p>
      <Outcome task={useFittedCycle(analysis)} label="Fitting">
        {(factor) => <Body analysis={analysis} factor={factor} />}
      </Outcome>
    </>
  );
}
