import { summaryTable } from '../../exports/summary';
import type { Analysis } from '../../state/analysis';
import { settings } from '../../state/settings';
import { describeSetUp, simulation } from '../../state/simulation';
import { span } from '../../ui/format';
import { Notes, Outcome } from '../../ui/notes';
import { DataTable } from '../../ui/table';
import { Coefficients } from '../fit/coefficients';
import { Cycle } from '../fit/cycle';
import { FittedPds } from '../fit/fitted-pds';
import { Matrices } from '../fit/matrices';
import { ReportedLosses } from '../losses/losses-view';
import { SimulationResults } from '../simulation/results';
import { StressResults } from '../stress/stress-view';
import { useStress } from '../stress/use-stress';
import { ModelDiagnostics } from '../validation/diagnostics';
import { Outcomes } from '../validation/outcomes';
import { Scores } from '../validation/scores';

/** The other views' results in one column, without their controls. */
export function ReportView({ analysis }: { analysis: Analysis }) {
  const { dataset, study, fit } = analysis;
  const stress = useStress(analysis);
  const run = simulation.value;
  return (
    <>
      <div class="row screen-only">
        <button type="button" class="primary" onClick={() => print()}>
          Print, or save as PDF
        </button>
        <small>It follows your choices in the other views. Let its progress bars finish first.</small>
      </div>
      <div class="report">
        <section>
          <h2 class="report-title">Credit ratings and the economy, {span(study.periods)}</h2>
          <DataTable title="Data and settings" prose {...summaryTable(analysis, settings.value)} />
          <Notes notes={[...dataset.transitions.notes, ...dataset.macro.notes]} />
        </section>
        <FittedPds analysis={analysis} />
        <Cycle fit={fit} />
        <Matrices fit={fit} />
        <Coefficients fit={fit} />
        <Outcome task={stress} label="Forecasting">
          {(value) => <StressResults stress={value} />}
        </Outcome>
        <ReportedLosses dataset={dataset} />
        <Scores analysis={analysis} />
        <Outcomes analysis={analysis} />
        <ModelDiagnostics analysis={analysis} />
        {run?.study === study && run.result && !run.stale && (
          <section>
            <h2>The paper&apos;s experiment</h2>
            <p>{describeSetUp(run.options)}</p>
            <SimulationResults result={run.result} />
          </section>
        )}
      </div>
    </>
  );
}
