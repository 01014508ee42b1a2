import { signal } from '@preact/signals';

/** Something that the user should know about their last action. It stays until it is dismissed or replaced. */
export const message = signal<{ text: string; failed?: boolean } | undefined>(undefined);
