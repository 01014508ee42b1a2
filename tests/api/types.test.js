// The TypeScript types against the C++ structs. tests/bindings/describe.cpp prints the structs, and the compiler gives
// the types of all that the engine's methods take and return. Neither side has a list to keep.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OUTER_OPTIONS } from '../../dist/node/api/options.js';
import { root } from '../../scripts/shell.js';
import { apiTypes, keysByHand, mismatches } from '../support/shapes.js';

const program = readFileSync(join(root, 'build/wasm/wasm/bindings/describe_fields.js'));
const structs = JSON.parse(
  execFileSync(process.execPath, ['--input-type=commonjs'], { input: program, encoding: 'utf8' }),
);
const types = apiTypes(join(root, 'dist/node/api/index.d.ts'));
const compare = (changed = {}) =>
  mismatches({ ...structs, ...changed }, types, { ...keysByHand(root), outer: OUTER_OPTIONS });

test('every struct that crosses the boundary has its type, key for key', () => {
  expect(compare()).toEqual([]);
});

test('a missing key, an extra key and a wrong kind are each found', () => {
  const { text, ...withoutText } = structs.Note;
  expect(compare({ Note: withoutText })).toContain('Note.text is not in the C++ struct Note');
  expect(compare({ Note: { ...structs.Note, row_number: text } })).toContain(
    'Note lacks rowNumber, of the C++ struct Note',
  );
  expect(compare({ RowFilter: { ...structs.RowFilter, value: 'number' } }).join()).toMatch(
    /value is string, and in C\+\+ number/,
  );
  expect(compare({ Band: { ...structs.Band, low: { list: 'number' } } }).join()).toMatch(
    /low\[\] is an array, and in C\+\+ number/,
  );
  expect(compare({ Unheard: { of_before: 'number' } })).toContain('The C++ struct Unheard has no type in the API');
});
