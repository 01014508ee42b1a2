import { analysis } from '../state/analysis';
import { dataset } from '../state/dataset';
import { EXAMPLE_CAVEATS, EXAMPLE_CREDIT, GENERATED_NOTICE } from '../state/examples';
import { ofKind, type DataFile } from '../state/files';
import { settings } from '../state/settings';
import { addFiles } from '../state/uploads';
import { FileButton } from '../ui/file-button';
import { Fold } from '../ui/fold';
import { list } from '../ui/format';
import { Link } from '../ui/link';
import { Notes } from '../ui/notes';

const namesOf = (files: DataFile[]): string =>
  list(
    files.map(({ name, origin }) =>
      origin === 'own' ? name : `the ${origin === 'example' ? "example's" : 'generated'} ${name}`,
    ),
    4,
  );

/** Where the results on screen come from, and what must be known about those data. */
export function Provenance() {
  const { view } = settings.value;
  const isOneMatrix = view === 'fit' && dataset.value?.transitions.periods.length === 1;
  const shown = isOneMatrix ? dataset.value : (analysis.value?.dataset ?? dataset.value);
  if (!shown) return null;
  const transitions = ofKind(shown.files, 'transitions');
  const macro = isOneMatrix ? [] : ofKind(shown.files, 'macro');
  const origin = transitions[0]?.origin;
  const isWhole = origin !== 'own' && macro.every((file) => file.origin === origin);
  const notes = [...shown.transitions.notes, ...shown.macro.notes];
  const caveats = <Notes notes={EXAMPLE_CAVEATS.map((text) => ({ topic: '', text, warning: false }))} />;
  return (
    <section class="provenance" aria-label="The data in use">
      <div>
        {!isWhole && (
          <p>
            <b>Transitions:</b> {namesOf(transitions)}. {macro.length > 0 && <b>Macro data:</b>}{' '}
            {macro.length > 0 && `${namesOf(macro)}. `}
            <Link to={{ view: 'data' }}>
              See how they were read{notes.length > 0 && ` (${notes.length} ${notes.length === 1 ? 'note' : 'notes'})`}
            </Link>
          </p>
        )}
        {origin === 'example' && (
          <p>
            <b>Example:</b> {EXAMPLE_CREDIT}
          </p>
        )}
        {origin === 'example' && (view === 'fit' ? caveats : <Fold title="Two caveats">{caveats}</Fold>)}
        {[...transitions, ...macro].some((file) => file.origin === 'generated') && (
          <p>
            <b>{GENERATED_NOTICE}</b>
          </p>
        )}
        <Notes notes={notes.filter(({ warning }) => warning)} />
      </div>
      <FileButton primary onFiles={(files) => void addFiles(files)}>
        Use your own files
      </FileButton>
    </section>
  );
}
