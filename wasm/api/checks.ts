import type { Note } from './types/data.js';
import type { Check } from './types/models.js';

/** A result's notes without the sentences of its checks, for whoever shows those apart. */
export function notesBesideChecks({ notes, checks }: { notes: Note[]; checks: Check[] }): Note[] {
  const sentences = new Set(checks.map(({ text }) => text));
  return notes.filter(({ text }) => !sentences.has(text));
}
