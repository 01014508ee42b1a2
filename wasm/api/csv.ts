export type Cell = string | number | null;

/** A table of results. Null is "no data". */
export interface Table {
  columns: string[];
  rows: Cell[][];
}

function field(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  // An apostrophe keeps a spreadsheet from running text as a formula, even one that splits on semicolons or tabs.
  const text = cell.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV in which numbers keep every digit, and text stays text. */
export function toCsv({ columns, rows }: Table): string {
  return [columns, ...rows].map((row) => `${row.map(field).join(',')}\n`).join('');
}
