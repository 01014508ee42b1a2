import { useState } from 'preact/hooks';
import type { TailView } from '../../wasm/api/index';
import { Figure } from '../charts/figure';
import { gradeStyle, ink } from '../charts/palette';
import type { Series } from '../charts/plot';
import type { Analysis } from '../state/analysis';
import { useTask } from '../state/task';
import { highest, sum } from '../ui/arrays';
import { Segments, Select, byPosition } from '../ui/controls';
import { percent } from '../ui/format';
import { Outcome } from '../ui/notes';
import { Term } from '../ui/term';
import { Choice, Formula, LessonText } from './parts';

const ESTIMATORS = [
  ['leastSquares', 'Least squares (macro-ols)'],
  ['likelihood', 'Likelihood (macro-ml)'],
] as const;
type Estimator = (typeof ESTIMATORS)[number][0];
type Shown = TailView & { grade: string; variable: string };

function Lines({ view, estimator }: { view: Shown; estimator: Estimator }) {
  const { boundaries, x, periods, tails, moved, grade, variable } = view;
  const ends = [Math.min(...x), Math.max(...x)];
  const series = boundaries.flatMap((boundary, j): Series[] => {
    const { color, marker } = gradeStyle(j, boundaries.length);
    const points = (wasMoved: number): Series => {
      const chosen = periods.flatMap((_, t) => (moved[t]?.[j] === wasMoved ? [t] : []));
      return {
        label: `Below ${boundary}${wasMoved ? ', moved in' : ''}`,
        kind: 'points',
        color,
        marker,
        hollow: wasMoved === 1,
        unlisted: wasMoved === 1,
        x: chosen.map((t) => x[t] ?? 0),
        values: chosen.map((t) => tails[t]?.[j] ?? null),
        names: chosen.map((t) => periods[t] ?? ''),
      };
    };
    return [
      points(0),
      ...(estimator === 'leastSquares' ? [points(1)] : []),
      { label: `Line below ${boundary}`, unlisted: true, color, width: 2, x: ends, values: view[estimator][j] ?? [] },
    ];
  });
  const key: Series[] =
    estimator === 'leastSquares'
      ? [{ label: 'Empty, and moved in', kind: 'points', color: ink(), hollow: true, guide: true, x: [], values: [] }]
      : [];
  const count = sum(moved.flat());
  return (
    <Figure
      title={`Probit tails of ${grade} against ${variable}`}
      plot={{
        x: { title: variable },
        y: { title: 'Probit of the chance of ending below a grade' },
        series: [...series, ...key],
      }}
    >
      {count} of {periods.length * boundaries.length} tails are 0 or 1,{' '}
      {estimator === 'leastSquares'
        ? 'and are moved in by half an obligor'
        : 'and cannot be drawn, but likelihood still uses them'}
      . The lines give a mean PD of {percent(estimator === 'leastSquares' ? view.leastSquaresPd : view.likelihoodPd)},
      against {percent(view.observedPd)} observed.
    </Figure>
  );
}

function Questions({ view }: { view: Shown }) {
  const { grade, variable, observedPd, leastSquaresPd, likelihoodPd } = view;
  const [start = 0, end = 0] = view.likelihood[0] ?? [];
  const miss = (pd: number | null): number => Math.abs((pd ?? 0) - (observedPd ?? 0));
  if (view.boundaries.length === 0) return <p>Choose a grade whose obligors move.</p>;
  return (
    <>
      <Choice
        question={`By likelihood, what does a higher ${variable} mean for ${grade}?`}
        options={['More downgrades', 'No change', 'Fewer downgrades']}
        answer={Math.abs(end - start) < 1e-9 ? 1 : end > start ? 0 : 2}
        why="A line that rises means a growing chance of ending below its grade, and all the lines share one slope."
      />
      <Choice
        question={`Which estimator's mean PD for ${grade} is closer to the observed one, using ${variable}?`}
        options={['Least squares', 'Neither', 'Likelihood']}
        answer={
          Math.abs(miss(leastSquaresPd) - miss(likelihoodPd)) < 1e-12
            ? 1
            : miss(leastSquaresPd) < miss(likelihoodPd)
              ? 0
              : 2
        }
        why={`Least squares gives ${percent(leastSquaresPd)} and likelihood ${percent(likelihoodPd)}; ${percent(observedPd)} was observed.`}
      />
    </>
  );
}

export function TailLesson({ analysis: { study, fit } }: { analysis: Analysis }) {
  const { grades, variables } = study;
  const [chosen, setChosen] = useState({
    grade: Math.max(0, highest(fit.observedMeanPd) - 2),
    variable: variables.length - 1,
    estimator: 'leastSquares' as Estimator,
  });
  const variable = Math.min(Math.max(0, chosen.variable), variables.length - 1);
  const task = useTask(
    async (engine): Promise<Shown> => {
      const alone = {
        ...study,
        variables: variables.slice(variable, variable + 1),
        macro: study.macro.map((row) => row.slice(variable, variable + 1)),
      };
      return {
        ...(await engine.call('viewTails', alone, chosen.grade)),
        grade: grades[chosen.grade] ?? '',
        variable: variables[variable] ?? '',
      };
    },
    [study, chosen.grade, variable],
  );
  return (
    <>
      <p class="lead">
        Each colour is one boundary between grades, and each point one period. Switch the estimator, and watch the outer
        lines.
      </p>
      <div class="row">
        <Select
          label="Starting grade"
          value={chosen.grade}
          options={byPosition(grades.slice(0, -1))}
          onChange={(grade) => setChosen({ ...chosen, grade })}
        />
        <Select
          label="Variable"
          value={variable}
          options={byPosition(variables)}
          onChange={(next) => setChosen({ ...chosen, variable: next })}
        />
        <Segments
          label="Estimator"
          value={chosen.estimator}
          options={ESTIMATORS}
          onChange={(estimator) => setChosen({ ...chosen, estimator })}
        />
      </div>
      <div class="tall">
        <Outcome task={task} label="Fitting">
          {(view) => <Lines view={view} estimator={chosen.estimator} />}
        </Outcome>
      </div>
      <LessonText questions={task.value && <Questions view={task.value} />}>
        <p>
          Shao, Li and Li drop the hidden cycle, and let the macro variables <i>m</i> slide the bell curve directly.
          Take the chance of ending below a grade, and turn it into a <Term of="probit" />. The model then says that it
          is a straight line in <i>m</i>, with the same slope at every boundary. Parallel lines never cross, so the
          matrix is valid in any economy, and there is no <Term of="ρ" /> to find.
        </p>
        <Formula name="tails" />
        <p>
          Real matrices have empty cells, and the probit of 0 is infinite. Least squares must pretend that half an
          obligor moved. Those made-up points depend on the size of the cohort and not on its risk, and they pull the
          lines with them.
        </p>
        <p>
          Maximum likelihood fits the same lines to the counts themselves. To it, no defaults among 500 obligors is
          simply an outcome, and a likely one if the <Term of="PD" /> is small. Nothing needs to be made up.
        </p>
      </LessonText>
    </>
  );
}
