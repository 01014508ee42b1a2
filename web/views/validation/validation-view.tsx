import type { Analysis } from '../../state/analysis';
import { ModelDiagnostics } from './diagnostics';
import { Outcomes } from './outcomes';
import { VariableRanking } from './ranking';
import { Scores } from './scores';

export function ValidationView({ analysis }: { analysis: Analysis }) {
  return (
    <>
      <Scores analysis={analysis} />
      <Outcomes analysis={analysis} />
      <ModelDiagnostics analysis={analysis} />
      <VariableRanking analysis={analysis} />
    </>
  );
}
