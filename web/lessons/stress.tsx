import { useState } from 'preact/hooks';
import type { Forecast, Scenario } from '../../wasm/api/index';
import { modelSeries, observedSeries, pdPerPeriod, timeAxis } from '../charts/common';
import { Figure } from '../charts/figure';
import { gradeIn, type Analysis } from '../state/analysis';
import { inOrder } from '../state/models';
import { useFitting } from '../state/task';
import { column, highest, lowest } from '../ui/arrays';
import { Slider } from '../ui/controls';
import { list, percent } from '../ui/format';
import { Link } from '../ui/link';
import { Outcome } from '../ui/notes';
import { Term } from '../ui/term';
import { GradeChooser } from '../views/choosers';
import { focusOf, useStress, type Stress } from '../views/stress/use-stress';
import { Choice, Estimate, Formula, LessonText, inPercent } from './parts';

/** The scenario's gap from the baseline, multiplied by `severity`. Where the baseline has no such period, its last stands in. */
function between(baseline: Scenario, scenario: Scenario, severity: number): Scenario {
  const macro = scenario.macro.map((row, t) => {
    const start = baseline.macro.at(baseline.periods.indexOf(scenario.periods[t] ?? '')) ?? row;
    return row.map((value, v) => (start[v] ?? 0) + severity * (value - (start[v] ?? 0)));
  });
  return { name: `${percent(severity)} of ${scenario.name}`, periods: scenario.periods, macro };
}

function endsOf(forecast: Forecast, scenario: number, grade: number) {
  const models = inOrder(forecast.scenarios[scenario]?.models ?? {});
  const ends = models.map(([, { cumulativePd }]) => cumulativePd.at(-1)?.[grade]);
  const [low, high] = [lowest(ends), highest(ends)];
  return { names: models.map(([name]) => name), ends, low, high, gap: (ends[high] ?? 0) - (ends[low] ?? 0) };
}

function Questions({ forecast, grade }: { forecast: Forecast; grade: number }) {
  const [calm, stressed] = [endsOf(forecast, 0, grade), endsOf(forecast, 1, grade)];
  const [name, scenario] = [forecast.grades[grade], forecast.scenarios[1]?.name];
  if (stressed.high < 0) return <p>Choose a grade that has data.</p>;
  return (
    <>
      <Choice
        question={`At ${scenario}, which model is gloomiest about ${name}?`}
        options={stressed.names}
        answer={stressed.high}
        why={`It gives ${percent(stressed.ends[stressed.high])}.`}
      />
      <Estimate
        question={`At ${scenario}, how far apart are the highest and the lowest cumulative PD of ${name}?`}
        answer={inPercent(stressed.gap)}
        unit=" points"
        tolerance={0.1}
        why="No one model's band tells you that."
      />
      <Choice
        question={`For ${name}, are the models further apart at ${scenario} than at the baseline?`}
        options={['Yes', 'No']}
        answer={stressed.gap > calm.gap + 1e-12 ? 0 : 1}
        why={`The gap is ${percent(stressed.gap)} there, and ${percent(calm.gap)} at the baseline.`}
      />
    </>
  );
}

function Body({ stress }: { stress: Stress }) {
  const { study, fit, method } = stress.analysis;
  const { baseline, scenario } = focusOf(stress);
  const [severity, setSeverity] = useState(1);
  const task = useFitting(
    study,
    (engine, progress) =>
      engine.call(
        'forecast',
        study,
        [between(baseline, scenario, 0), between(baseline, scenario, severity)],
        method,
        progress,
      ),
    [baseline, scenario, severity],
  );
  const grade = gradeIn(study.grades);
  const name = study.grades[grade];
  const history = inOrder(stress.history).map(([model, pd]) => modelSeries(model, column(pd, grade)));
  const latest = history.map(({ values }) => values.at(-1));
  return (
    <>
      {baseline === scenario && (
        <p>
          There is only a baseline. <Link to={{ view: 'stress' }}>Add or edit a scenario</Link> to give the slider
          somewhere to go.
        </p>
      )}
      <div class="row sliders">
        <Slider
          label={`From ${baseline.name} to ${scenario.name}, and past it`}
          value={severity}
          min={0}
          max={2}
          step={0.05}
          text={percent(severity)}
          onChange={setSeverity}
        />
        <GradeChooser grades={study.grades} />
      </div>
      <div class="columns">
        <Figure
          title={`History: PD of ${name}`}
          plot={{
            x: timeAxis(study.periods),
            y: pdPerPeriod(study.periods),
            series: [observedSeries(column(fit.observedPd, grade)), ...history],
          }}
        >
          For {study.periods.at(-1)}, the models lie between {percent(latest[lowest(latest)])} and{' '}
          {percent(latest[highest(latest)])}.
        </Figure>
        <div>
          <Outcome task={task} label="Forecasting">
            {(forecast) => {
              const { periods = [], models = {}, outside = [] } = forecast.scenarios[1] ?? {};
              const { names, ends, low, high } = endsOf(forecast, 1, grade);
              const beyond = forecast.variables.filter((_, v) => outside.some((row) => row[v]));
              return (
                <Figure
                  title={`Under stress: cumulative PD of ${name}`}
                  plot={{
                    x: timeAxis(periods),
                    y: { title: 'Cumulative PD', format: percent, zero: true },
                    series: inOrder(models).map(([model, path]) =>
                      modelSeries(model, column(path.cumulativePd, grade)),
                    ),
                  }}
                >
                  By {periods.at(-1)} they run from {percent(ends[low])} ({names[low]}) to {percent(ends[high])} (
                  {names[high]}). {beyond.length > 0 && `Outside the fitted range: ${list(beyond)}.`}
                </Figure>
              );
            }}
          </Outcome>
        </div>
      </div>
      <LessonText questions={task.value && <Questions forecast={task.value} grade={grade} />}>
        <p>
          A stress test feeds a model an economy that has not happened. Each period&apos;s macro values give a matrix,
          and the product of those matrices gives the cumulative <Term of="PD" />. Downgrades early in the scenario
          become defaults later in it.
        </p>
        <Formula name="stress" />
        <p>
          The models are fitted to the same few periods, and most of those were calm. Two sets of slopes can fit them
          about equally well, because macro variables tend to move together. A scenario pushes the variables further
          than history did, and in new combinations, and there the small differences are multiplied.
        </p>
        <p>
          So a good fit says little about a stressed PD. Report the range over the models, and say which inputs lie
          outside what they have seen.
        </p>
      </LessonText>
    </>
  );
}

export function StressLesson({ analysis }: { analysis: Analysis }) {
  return (
    <>
      <p class="lead">Turn the stress up, and watch the models part.</p>
      <Outcome task={useStress(analysis)} label="Forecasting">
        {(stress) => <Body stress={stress} />}
      </Outcome>
    </>
  );
}
