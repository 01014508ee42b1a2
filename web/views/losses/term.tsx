import type { ComponentType } from 'preact';
import { Term as KnownTerm } from '../../ui/term';

export const Term = KnownTerm as ComponentType<{ of: string; children?: string }>;
