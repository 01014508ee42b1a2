import { dataset, load } from './dataset';
import type { DataFile } from './files';
import { message } from './messages';
import { settings } from './settings';
import { packWorkspace, unpackWorkspace } from './workspace-format';

/** The contents of files that are in a workspace on the user's disk. */
const saved = new WeakSet<DataFile['data']>();

export function hasUnsavedUploads(): boolean {
  return dataset.peek()?.files.some(({ origin, data }) => origin === 'own' && !saved.has(data)) ?? false;
}

export async function saveWorkspace(store: (file: Blob) => void): Promise<void> {
  const files = dataset.peek()?.files ?? [];
  store(await packWorkspace({ settings: settings.peek(), files }));
  for (const { data } of files) saved.add(data);
}

export async function openWorkspace(file: File): Promise<void> {
  const workspace = await unpackWorkspace(file.name, file);
  for (const { data } of workspace.files) saved.add(data);
  if (await load(workspace.files, workspace.settings)) message.value = { text: `Opened ${file.name}.` };
}
