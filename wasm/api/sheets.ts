import { InputError } from './errors.js';
import type { SheetInfo } from './types/series.js';

/** A guess or an adjustment, before it is known what the file is read as. */
export interface Remark {
  text: string;
  warning: boolean;
}

const fold = (name: string): string => name.trim().toLowerCase();
const lastStep = (path: string): string => path.replace(/^.*[/\\]/, '');

const quoted = (names: string[]): string => new Intl.ListFormat('en-GB').format(names.map((name) => `"${name}"`));

/** The name by which `sheets` chooses a sheet of one file only, as a formula refers to it. */
export const sheetOf = (file: string, sheet: string): string => `[${file}]${sheet}`;

/** The chosen names that concern this file. Those given for it alone come before those given for all. */
function namesFor(file: string, chosen: string[]): string[] {
  if (!Array.isArray(chosen) || chosen.some((name) => typeof name !== 'string')) {
    throw new InputError('"sheets" must be an array of names.', 'sheets');
  }
  const prefixes = [file, lastStep(file)].map((name) => sheetOf(name, ''));
  const own = chosen.flatMap((name) => {
    const prefix = prefixes.find((one) => name.startsWith(one));
    return prefix === undefined ? [] : [name.slice(prefix.length)];
  });
  return own.length > 0 ? own : chosen.filter((name) => !name.startsWith('['));
}

const answersTo = (sheet: string, name: string): boolean => [sheet, lastStep(sheet)].map(fold).includes(fold(name));

/** The sheets that were chosen by name. Where none of them was, those that are not hidden. */
export function sheetsInUse<T extends SheetInfo>(file: string, sheets: T[], chosen: string[] = []): T[] {
  const names = namesFor(file, chosen);
  const named = sheets.filter((sheet) => names.some((name) => answersTo(sheet.name, name)));
  return named.length > 0 ? named : sheets.filter(({ hidden }) => !hidden);
}

/** What the user should know of that choice. Throws if a misspelt name would have several sheets read together. */
export function checkSheets(file: string, sheets: SheetInfo[], chosen: string[] = []): Remark[] {
  const all = sheets.map(({ name }) => name);
  const used = sheetsInUse(file, sheets, chosen).map(({ name }) => name);
  const unused = all.filter((name) => !used.includes(name));
  const names = namesFor(file, chosen);
  const missing = names.filter((name) => !all.some((sheet) => answersTo(sheet, name)));
  const isChosen = missing.length < names.length;
  if (all.length === 0) throw new InputError(`${file} has only charts. Choose a workbook with a table in it.`);
  if (used.length === 0 || (!isChosen && missing.length > 0 && used.length > 1)) {
    const problem = missing.length > 0 ? `has no sheet ${quoted(missing)}` : 'has only hidden sheets';
    throw new InputError(`${file} ${problem}. Choose among ${quoted(all)}.`, 'sheets', all);
  }
  const remarks: Remark[] = [];
  if (missing.length > 0) {
    remarks.push({
      text: `${file} has no sheet ${quoted(missing)}, so it is read from ${quoted(used)}.`,
      warning: true,
    });
  }
  if (unused.length === 0) return remarks;
  const what = unused.length > 1 ? `sheets ${quoted(unused)} are` : `sheet ${quoted(unused)} is`;
  const text = isChosen ? `the ${what} not chosen, and passed over.` : `the hidden ${what} passed over, unless chosen.`;
  return [...remarks, { text: `${file}: ${text}`, warning: false }];
}
