import { computed, effect } from '@preact/signals';
import { dataset, load } from './dataset';
import { upgraded } from './earlier-scenarios';
import type { DataFile } from './files';
import { message } from './messages';
import { sameValue, settings, update, type Settings } from './settings';
import { packWorkspace, unpackWorkspace, type Workspace } from './workspace-format';

/** Settings that choose what is in sight, and change no result. */
const OF_LOOKING: (keyof Settings)[] = ['view', 'lesson', 'grade', 'log', 'measure', 'scenarioId'];

/** The contents of files that are in a workspace on the user's disk. */
const saved = new WeakSet<DataFile['data']>();
/** The workspace that was opened or saved last. */
let onDisk: Workspace | undefined;

const current = (): Workspace => ({ settings: settings.peek(), files: dataset.peek()?.files ?? [] });

function markSaved(workspace: Workspace): void {
  for (const { data } of workspace.files) saved.add(data);
  onDisk = workspace;
}

/** Whether there are uploads that are in no workspace, or changes to the workspace that was opened or saved. */
export function hasUnsavedWork(): boolean {
  const now = current();
  if (now.files.some(({ origin, data }) => origin === 'own' && !saved.has(data))) return true;
  const then = onDisk;
  if (!then?.files.some((old) => now.files.some(({ data }) => data === old.data))) return false;
  const uses = ({ files }: Workspace): unknown => files.map(({ name, kinds }) => [name, kinds]);
  const names = (Object.keys(now.settings) as (keyof Settings)[]).filter((name) => !OF_LOOKING.includes(name));
  return !sameValue(uses(now), uses(then)) || names.some((name) => !sameValue(now.settings[name], then.settings[name]));
}

export async function saveWorkspace(store: (file: Blob) => void): Promise<void> {
  const workspace = current();
  store(await packWorkspace(workspace));
  markSaved(workspace);
}

export async function openWorkspace(file: File): Promise<void> {
  const workspace = await unpackWorkspace(file.name, file);
  markSaved(workspace);
  if (await load(workspace.files, workspace.settings)) message.value = { text: `Opened ${file.name}.` };
}

const isVersion1 = computed(() => settings.value.scenarios === null);

/** Converts the settings of a version 1 link or workspace once its files are read, and says what now differs. */
export function keepUpToDate(): void {
  effect(() => {
    const data = dataset.value;
    if (!data || !isVersion1.value) return;
    void upgraded(data, settings.peek()).then(({ changes, said }) => {
      if (dataset.peek() !== data || !isVersion1.peek()) return;
      update(changes);
      if (onDisk?.settings.scenarios === null) onDisk = { ...onDisk, settings: { ...onDisk.settings, ...changes } };
      if (said.length > 0) message.value = { text: [message.peek()?.text ?? [], said].flat().join(' ') };
    });
  });
}
