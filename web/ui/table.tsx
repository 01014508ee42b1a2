import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';

const ROWS_AT_FIRST = 400;

/** A wide table scrolls inside this, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function HeaderRow({ columns }: { columns: ComponentChildren[] }) {
  return (
    <thead>
      <tr>
        {columns.map((name, c) => (
          <th key={c} scope="col">
            {name}
          </th>
        ))}
      </tr>
    </thead>
  );
}

interface Props {
  title: string;
  columns: ComponentChildren[];
  /** Each row's first cell is its heading. */
  rows: ComponentChildren[][];
  hideTitle?: boolean;
  /** Cells hold words, not figures. */
  prose?: boolean;
}

export function DataTable({ title, columns, rows, hideTitle, prose }: Props) {
  const [all, setAll] = useState(false);
  const id = useId();
  return (
    <div class="data-table">
      <p id={id} class={hideTitle ? 'unseen' : 'table-title'}>
        {title}
      </p>
      <Scroller label={title}>
        <table class={prose ? 'prose' : undefined} aria-labelledby={id}>
          <HeaderRow columns={columns} />
          <tbody>
            {(all ? rows : rows.slice(0, ROWS_AT_FIRST)).map(([heading, ...cells], r) => (
              <tr key={r}>
                <th scope="row">{heading}</th>
                {cells.map((cell, c) => (
                  <td key={c}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {!all && rows.length > ROWS_AT_FIRST && (
        <button type="button" onClick={() => setAll(true)}>
          Show all {rows.length} rows
        </button>
      )}
    </div>
  );
}
