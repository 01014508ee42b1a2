import type { FitReport, ModelReport } from '../../../wasm/api/index';
import { inOrder } from '../../state/models';
import { fixed, number, pValue } from '../../ui/format';
import { DataTable } from '../../ui/table';
import { ModelName } from '../choosers';

function ModelTable({ name, model }: { name: string; model: ModelReport }) {
  const isFactor = model.factors.length > 0;
  const rows = model.tables.flatMap(({ grade, rows: terms, r2 }) =>
    terms.map((term, k) => [
      <span key="term" class="term-cell">
        <b class={k === 0 ? undefined : 'repeated'}>{grade}</b> {term.name}
      </span>,
      number(term.estimate),
      number(term.standardError),
      fixed(2)(term.t),
      pValue(term.p),
      k === 0 ? fixed(2)(r2) : '',
    ]),
  );
  return (
    <div>
      <h3>
        <ModelName name={name} />
      </h3>
      <p class="caption">{isFactor ? 'The regression of Z. A positive slope means a better period, and so lower PDs.' : 'Slopes in probits for each grade. A positive one raises the PD.'}</p>
      {rows.length > 0 ? (
        <DataTable title={`Coefficients of ${name}`} hideTitle columns={['Term', 'Estimate', 'Std. error', 't', 'p', 'R²']} rows={rows} />
      ) : (
        <p>No slope is estimated.</p>
      )}
    </div>
  );
}

export function Coefficients({ fit }: { fit: FitReport }) {
  return (
    <section>
      <h2>Coefficients</h2>
      <p>
        Obligors in one period share its shocks, so standard errors count the {fit.periods.length} periods as the evidence, and not the ratings. For the likelihood models, R² is the
        share of the deviance explained.
      </p>
      <div class="columns">
        {inOrder(fit.models).map(([name, model]) => (
          <ModelTable key={name} name={name} model={model} />
        ))}
      </div>
    </section>
  );
}
