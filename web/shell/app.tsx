import type { ComponentType } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import notices from 'virtual:notices';
import { LessonsView } from '../lessons/lessons-view';
import { analysis, fitProblem, type Analysis } from '../state/analysis';
import { dataset } from '../state/dataset';
import { settings, type Settings } from '../state/settings';
import { Fold } from '../ui/fold';
import { Problem, Working } from '../ui/notes';
import { DataView } from '../views/data/data-view';
import { FitView } from '../views/fit/fit-view';
import { LossesView } from '../views/losses/losses-view';
import { ReportView } from '../views/report/report-view';
import { SimulationView } from '../views/simulation/simulation-view';
import { StressView } from '../views/stress/stress-view';
import { ValidationView } from '../views/validation/validation-view';
import { Banners } from './banners';
import { useDroppedFiles } from './drop';
import { Header, VIEW_NAMES } from './header';
import { Provenance } from './provenance';

const ANALYSES: Partial<Record<Settings['view'], ComponentType<{ analysis: Analysis }>>> = {
  stress: StressView,
  validation: ValidationView,
  simulation: SimulationView,
  lessons: LessonsView,
  report: ReportView,
};

function View({ view }: { view: Settings['view'] }) {
  const [failure, retry] = useErrorBoundary() as [unknown, () => void];
  const Component = ANALYSES[view];
  if (failure) {
    return (
      <Problem>
        This view could not be drawn. Your data and settings are unchanged.{' '}
        <button type="button" onClick={retry}>
          Try again
        </button>
      </Problem>
    );
  }
  if (!dataset.value) return <Working label="Starting" />;
  if (view === 'data') return <DataView dataset={dataset.value} />;
  if (view === 'losses') return <LossesView dataset={dataset.value} />;
  if (!Component) return <FitView dataset={dataset.value} />;
  if (analysis.value) return <Component analysis={analysis.value} />;
  return fitProblem.value ? null : <Working label="Fitting" />;
}

export function App() {
  const { view, lesson } = settings.value;
  const dragging = useDroppedFiles();
  const [firstView] = useState(view);
  useEffect(() => {
    document.title = `${VIEW_NAMES[view]} · creditcycle`;
    if (view !== firstView || scrollY > 0) scrollTo(0, 0);
  }, [view, lesson]);
  return (
    <>
      <Header />
      <main id="main" tabIndex={-1} class={`view-${view}`}>
        <h1 class="unseen">creditcycle: {VIEW_NAMES[view]}</h1>
        <Banners />
        {view !== 'data' && view !== 'report' && <Provenance />}
        <View key={view} view={view} />
        {dragging && (
          <p class="drop-cover">Drop files here: transitions, macro data, scenarios, a loan book or a workspace</p>
        )}
      </main>
      <footer>
        <p>
          Everything is computed in this browser, and no data leave it. Models after Belkin, Suchower and Forest (1998),
          and Shao, Li and Li, <cite>Estimation and prediction of credit risk based on rating transition systems</cite>.
        </p>
        <Fold title="Licence and third-party notices">
          <pre>{notices}</pre>
        </Fold>
      </footer>
    </>
  );
}
