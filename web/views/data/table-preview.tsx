// The top of the transitions' table, on which the heading row and each column's role can be corrected.

import { useId } from 'preact/hooks';
import type { TableReport } from '../../../wasm/api/types/reading';
import { Select } from '../../ui/controls';
import { Scroller } from '../../ui/table';
import type { Editor } from './grades';
import { ROLE_LABELS, withUse } from './roles';
import '../../styles/table-preview.css';

const MOST_COLUMNS = 120;
const MOST_REASONS = 8;

function RoleChoice({ editor, table, index }: { editor: Editor; table: TableReport; index: number }) {
  const { name = '', role = '', reason = '' } = table.columns[index] ?? {};
  // A heading that comes twice is told by its column's number.
  const column = table.columns.findIndex((other) => other.name === name) === index ? name : String(index + 1);
  const { columns = {}, ignore = [] } = editor.options;
  const chosen = Object.entries(columns).find(([, own]) => own === column)?.[0];
  const isUsed = reason !== '' || table.layout === 'wide' || table.layout === 'matrix';
  return (
    <Select
      label={`Role of ${name}`}
      hideLabel
      value={ignore.includes(column) ? 'ignore' : (chosen ?? role)}
      options={[
        ['', chosen || role || isUsed ? 'As found' : 'No role'],
        ...Object.entries(ROLE_LABELS),
        ['ignore', 'Ignored'],
      ]}
      onChange={(use) => editor.set(withUse(editor.options, column, use))}
    />
  );
}

function Reasons({ table }: { table: TableReport }) {
  const used = table.columns.filter(({ reason }) => reason);
  const shown = [...used.filter(({ role }) => role), ...used.filter(({ role }) => !role)].slice(0, MOST_REASONS);
  return (
    <ul class="caption reasons">
      {shown.map(({ name, role, reason }, k) => (
        <li key={k}>
          “{name}”{role in ROLE_LABELS && ` is “${ROLE_LABELS[role as keyof typeof ROLE_LABELS]}”`}: {reason}.
        </li>
      ))}
      {used.length > shown.length && <li>And {used.length - shown.length} more likewise.</li>}
    </ul>
  );
}

export function TablePreview({ editor, name, table }: { editor: Editor; name: string; table: TableReport }) {
  const group = useId();
  const { columns = {}, ignore = [], header } = editor.options;
  const width = Math.min(MOST_COLUMNS, Math.max(table.columns.length, ...table.rows.map((cells) => cells.length)));
  const positions = Array.from({ length: width }, (_, c) => c);
  // Columns go by their headings, so other headings need their roles anew.
  const headAt = (row?: number): void => editor.set({ header: row, columns: undefined, ignore: undefined });
  return (
    <>
      <p class="caption">
        Mark the row that holds the headings, and give a column another role if it was taken wrongly.
      </p>
      <Scroller label={`Headings and roles in ${name}`}>
        <table class="prose preview roles">
          <thead>
            <tr>
              <th scope="col">Headings</th>
              {positions.map((c) => (
                <td key={c} class={table.columns[c]?.reason ? 'used' : undefined}>
                  {c < table.columns.length && <RoleChoice editor={editor} table={table} index={c} />}
                </td>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rowNumbers.map((number, r) => (
              <tr
                key={number}
                class={number === table.header ? 'headings' : number < table.header ? 'above' : undefined}
              >
                <th scope="row">
                  <label class="check">
                    <input
                      type="radio"
                      name={group}
                      checked={number === table.header}
                      onChange={() => headAt(number)}
                    />
                    <span>Row {number}</span>
                  </label>
                </th>
                {positions.map((c) => (
                  <td key={c} class={table.columns[c]?.reason ? 'used' : undefined}>
                    {table.rows[r]?.[c]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <Reasons table={table} />
      <div class="row">
        {table.header > 0 && (
          <button type="button" class="quiet" onClick={() => headAt(-1)}>
            Use no row as headings
          </button>
        )}
        {(header !== undefined || Object.keys(columns).length + ignore.length > 0) && (
          <button type="button" class="quiet" onClick={() => headAt()}>
            Back to the roles found
          </button>
        )}
      </div>
    </>
  );
}
