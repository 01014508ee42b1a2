import { useState } from 'preact/hooks';
import { HeatMap, type CellPosition } from '../charts/heat-map';
import type { Analysis } from '../state/analysis';
import { column, highest, sum } from '../ui/arrays';
import { count, percent, periodNoun } from '../ui/format';
import { Term } from '../ui/term';
import { PeriodSlider } from '../views/choosers';
import { ManyPeriods, useRepeatedMatrix } from '../views/figures/many-periods';
import { Choice, Estimate, Formula, LessonText, inPercent } from './parts';

export function CohortLesson({ analysis: { study, fit } }: { analysis: Analysis }) {
  const { grades, periods } = study;
  const last = grades.length - 1;
  const noun = periodNoun(periods);
  const [t, setPeriod] = useState(highest(fit.observedPd.map(sum)));
  const [horizon, setHorizon] = useState(5);
  const counts = study.counts[t] ?? [];
  const matrix = fit.observedMatrices[t] ?? [];
  const worst = highest(column(matrix, last));
  const [pointed, setPointed] = useState<CellPosition>();
  const lit: CellPosition = pointed && matrix[pointed[0]]?.[0] !== null ? pointed : [worst, last];
  const [from, to] = lit;
  const path = useRepeatedMatrix(counts, horizon);
  const cumulative = path.value?.cumulativePd ?? [];
  const steps = cumulative.length;
  const asked = Math.max(0, highest(column(counts, last).map((defaults, i) => (i === worst ? null : defaults))));
  // These questions name the period that their answers were computed for, which can trail the slider.
  const pathPeriod = study.counts.findIndex((one) => one === path.value?.matrix);
  const pathWorst = highest(cumulative[0] ?? []);
  const best = (cumulative.at(-1) ?? []).findIndex(Boolean);
  const compare = (i: number) => {
    const [once, many] = [cumulative[0]?.[i] ?? 0, cumulative.at(-1)?.[i] ?? 0];
    return (
      <Choice
        question={`With the matrix of ${periods[pathPeriod]}, is the PD of ${grades[i]} over ${steps} ${noun}s more than ${steps} times its PD over one?`}
        options={['More', 'Not more']}
        answer={many > steps * once ? 0 : 1}
        why={`It is ${percent(many)}, against ${steps} × ${percent(once)}. ${many > steps * once ? 'Its obligors first slide to riskier grades.' : 'Those that default or recover are no longer there to default.'}`}
      />
    );
  };
  return (
    <>
      <p class="lead">Move through time, and point at a cell to see where its figure comes from.</p>
      <div class="row sliders">
        <PeriodSlider periods={periods} value={t} onChange={setPeriod} />
      </div>
      <div class="columns">
        <HeatMap
          title={`Moves in ${periods[t]}`}
          kind="count"
          grades={grades}
          values={counts}
          lit={lit}
          onPoint={setPointed}
        >
          Of {count(sum(counts[from]))} obligors that began in {grades[from]}, {count(counts[from]?.[to])} ended in{' '}
          {grades[to]}.
        </HeatMap>
        <HeatMap title={`The matrix of ${periods[t]}`} grades={grades} values={matrix} lit={lit} onPoint={setPointed}>
          {count(counts[from]?.[to])} ÷ {count(sum(counts[from]))} = {percent(matrix[from]?.[to])}.
        </HeatMap>
      </div>
      <ManyPeriods grades={grades} noun={noun} path={path} horizon={horizon} onHorizon={setHorizon} />
      <LessonText
        questions={
          <>
            <Estimate
              question={`In ${periods[t]}, ${count(counts[asked]?.[last])} of ${count(sum(counts[asked]))} obligors rated ${grades[asked]} defaulted. What is their PD?`}
              answer={inPercent(matrix[asked]?.[last])}
              unit="%"
              why="It is the defaults divided by the cohort."
            />
            {pathPeriod >= 0 && best >= 0 && best !== pathWorst && compare(best)}
            {pathPeriod >= 0 && compare(pathWorst)}
          </>
        }
      >
        <p>
          Take every <Term of="obligor" /> that holds a grade when a {noun} begins. That is the grade&apos;s{' '}
          <Term of="cohort" />. Count where its members stand at the end, and divide by their number: this gives one row
          of the transition matrix, whose last entry is the <Term of="PD" />. Obligors whose rating is withdrawn are
          left out, since nobody knows how they fared.
        </p>
        <Formula name="cohort" />
        <p>
          To look further ahead, apply the matrix again to wherever the obligors have landed. Default is a one-way door,
          so the default column of the matrix&apos;s power only grows. A good grade rarely defaults at once; its risk
          arrives later, by way of downgrades.
        </p>
        <p>
          This assumes that every {noun} is alike. Move the first slider to see how far from true that is. The other
          lessons are about why.
        </p>
      </LessonText>
    </>
  );
}
