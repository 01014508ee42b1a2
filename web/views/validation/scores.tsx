import type { Difference, Score } from '../../../wasm/api/index';
import { backtestTable } from '../../exports/tables';
import type { Analysis } from '../../state/analysis';
import { inOrder } from '../../state/models';
import { useJob } from '../../state/task';
import { Downloads } from '../../ui/downloads';
import { basisPoints, fixed, span, type Format } from '../../ui/format';
import { Notes, Outcome, failureNotes } from '../../ui/notes';
import { DataTable } from '../../ui/table';
import { Term } from '../../ui/term';
import { ModelName } from '../choosers';

function gap({ estimate, high }: Difference, format: Format): string {
  if (estimate === null) return format(null);
  return `${estimate > 0 ? '+' : ''}${format(estimate)}${high === null ? '' : ` ± ${format(high - estimate)}`}`;
}

function Scheme({ title, scores, verdict }: { title: string; scores: Record<string, Score>; verdict: string }) {
  const rows = inOrder(scores).map(([name, score]) => [
    <ModelName key={name} name={name} />,
    fixed(4)(score.logLoss),
    name === 'average' ? '' : gap(score.logLossDifference, fixed(4)),
    basisPoints(score.pdRmse),
    name === 'average' ? '' : gap(score.pdRmseDifference, basisPoints),
  ]);
  return (
    <div>
      <DataTable
        title={title}
        columns={['Model', 'Log loss', 'Less average', 'RMSE (bp)', 'Less average']}
        rows={rows}
      />
      <p class="verdict">{verdict}</p>
    </div>
  );
}

export function Scores({ analysis: { study, method } }: { analysis: Analysis }) {
  const job = useJob((engine, progress) => engine.call('backtest', study, method, progress), [study, method]);
  return (
    <section>
      <h2>Do the models predict periods that they have not seen?</h2>
      <p>
        Each period is predicted from its macro values by models fitted without it, and scored by <Term of="log loss" />{' '}
        and by the <Term of="RMSE" /> of the PDs, in basis points. The long-run average, which ignores the economy, is
        the mark to beat. Lower is better, and ± gives a 95% interval.
      </p>
      <Outcome task={job} label="Backtesting">
        {(result) => (
          <>
            <div class="columns">
              <Scheme
                title={`Leaving out one period at a time, ${span(result.periods)}`}
                scores={result.leaveOneOut}
                verdict={result.leaveOneOutVerdict}
              />
              <Scheme
                title={`From earlier periods only (expanding window), ${span(result.expandingPeriods)}`}
                scores={result.expanding}
                verdict={result.expandingVerdict}
              />
            </div>
            <Notes notes={[...result.notes, ...failureNotes(result.failures)]} />
            <Downloads tables={{ 'Backtest scores': () => backtestTable(result) }} />
          </>
        )}
      </Outcome>
    </section>
  );
}
