import { useState } from 'preact/hooks';
import { Z_TITLE, guideLine, observedSeries } from '../charts/common';
import { Figure } from '../charts/figure';
import { modelStyle } from '../charts/palette';
import type { Analysis } from '../state/analysis';
import { useJob, useTask } from '../state/task';
import { highest, lowest, sum } from '../ui/arrays';
import { Slider } from '../ui/controls';
import { fixed, number } from '../ui/format';
import { Outcome } from '../ui/notes';
import { Term } from '../ui/term';
import { PeriodSlider } from '../views/choosers';
import { Choice, Estimate, Formula, LessonText } from './parts';

export function SearchLesson({ analysis: { study, fit } }: { analysis: Analysis }) {
  const { periods } = study;
  const [t, setPeriod] = useState(highest(fit.observedPd.map(sum)));
  const [logRho, setLogRho] = useState(-1.7);
  const rho = Number((10 ** logRho).toPrecision(3));
  const search = useTask(
    async (engine) => ({ rho, t, ...(await engine.call('viewSearch', study, t, rho)) }),
    [study, t, rho],
  );
  const curve = useJob((engine) => engine.call('varianceCurve', study), [study]);
  const { color } = modelStyle('one-factor');
  const found = search.value;
  return (
    <>
      <p class="lead">Pick a period to see its Z found. Then move ρ until the variance of Z is 1.</p>
      <div class="row sliders">
        <PeriodSlider periods={periods} value={t} onChange={setPeriod} />
        <Slider label="ρ" value={logRho} min={-3} max={-0.03} step={0.01} text={number(rho)} onChange={setLogRho} />
      </div>
      <div class="columns">
        <div>
          <Outcome task={search} label="Searching">
            {({ z, objective, bestZ, ...at }) => (
              <Figure
                title={`How badly each Z fits ${periods[at.t]}`}
                plot={{
                  x: { title: Z_TITLE, min: -8, max: 8 },
                  y: { title: 'Weighted squared error', log: true },
                  series: [
                    {
                      label: 'Objective',
                      color,
                      x: z,
                      values: objective.map((value) =>
                        value !== null && value < 1e5 * Math.max(1, objective[lowest(objective)] ?? 0) ? value : null,
                      ),
                    },
                    { ...observedSeries([objective[lowest(objective)] ?? null], 'Best Z'), x: [bestZ ?? 0] },
                  ],
                }}
              >
                With ρ = {number(at.rho)}, the lowest point is at Z = {fixed(2)(bestZ)}.
              </Figure>
            )}
          </Outcome>
        </div>
        <div>
          <Outcome task={curve} label="Trying every ρ">
            {({ rho: rhos, variance, root }) => (
              <Figure
                title="The variance of Z over all periods"
                plot={{
                  x: { title: 'ρ', log: true, min: 0.001, max: 1 },
                  y: { title: 'Variance of Z', log: true },
                  series: [
                    { label: 'Variance', color, x: rhos, values: variance },
                    { ...observedSeries([found?.variance ?? null], 'Your ρ'), x: [found?.rho ?? rho] },
                    guideLine('What the model assumes', [1, 1], [0.001, 1]),
                  ],
                }}
              >
                At ρ = {number(found?.rho)} the variance is {number(found?.variance)}.
                {root === null && ' It is never 1: these data show no cycle.'}
              </Figure>
            )}
          </Outcome>
        </div>
      </div>
      <LessonText
        questions={
          <>
            {typeof found?.bestZ === 'number' && (
              <Choice
                question={`By its Z, what kind of period was ${periods[found.t]}?`}
                options={['A downturn', 'A boom']}
                answer={found.bestZ < 0 ? 0 : 1}
                why={`Its Z is ${fixed(2)(found.bestZ)}.`}
              />
            )}
            {typeof found?.variance === 'number' && (
              <Choice
                question={`At ρ = ${number(found.rho)}, are the periods' Z values more spread out than the model assumes, or less?`}
                options={['More', 'Less']}
                answer={found.variance > 1 ? 0 : 1}
                why={`Their variance is ${number(found.variance)}. ${found.variance > 1 ? 'When the cycle has too little weight, only huge values of Z can explain the swings.' : 'When the cycle has too much weight, tiny values of Z explain everything.'}`}
              />
            )}
            <Estimate
              question="At which ρ is the variance 1?"
              answer={curve.value?.root}
              unit=""
              why="That is the one-factor model's estimate."
            />
          </>
        }
      >
        <p>
          Nobody observes <Term of="Z" />. To find it for one period, try every value, and keep the one whose matrix
          lies closest to the observed matrix. Each cell&apos;s miss is weighed by how precisely that cell is measured.
        </p>
        <Formula name="search" />
        <p>
          That takes a value of <Term of="ρ" />, which nobody observes either. But the model has assumed that Z has
          variance 1. So try a ρ, find every period&apos;s Z, and adjust ρ until the variance comes out right. Should
          the curve cross 1 more than once, the first crossing is the one that counts.
        </p>
        <p>
          Shao, Li and Li object that all this rests on Z being standard normal, which the data need not support. The
          next lesson shows their way round it.
        </p>
      </LessonText>
    </>
  );
}
