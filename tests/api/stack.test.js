// The largest problem within the limits, in a module that stops as soon as its stack overflows.

import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { root } from '../../scripts/shell.js';
import { scratch } from '../support/files.js';

const [GRADES, VARIABLES, PERIODS] = [40, 50, 54];

const { folder, remove } = scratch();
afterAll(remove);
for (const path of ['package.json', 'dist/node/api']) cpSync(join(root, path), join(folder, path), { recursive: true });
for (const type of ['js', 'wasm']) {
  cpSync(
    join(root, `build/wasm/wasm/bindings/creditcycle_checked.${type}`),
    join(folder, `dist/core/creditcycle.${type}`),
  );
}
const { createEngine } = await import(pathToFileURL(join(folder, 'dist/node/api/node.js')));

let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const each = (length, make) => Array.from({ length }, (_, k) => make(k));

const macro = each(PERIODS, () => each(VARIABLES, () => 2 * uniform() - 1));
const study = {
  grades: each(GRADES, (k) => (k === GRADES - 1 ? 'D' : `G${k + 1}`)),
  periods: each(PERIODS, (t) => String(1960 + t)),
  variables: each(VARIABLES, (k) => `X${k + 1}`),
  macro,
  counts: macro.map(([cycle]) =>
    each(GRADES - 1, (from) =>
      each(GRADES, (to) =>
        Math.round(
          (3 + 2000 / (1 + (to - from) ** 4)) * Math.exp(0.3 * cycle * Math.sign(from - to) + 0.2 * uniform()),
        ),
      ),
    ),
  ),
};

test('every model fits 40 grades and 50 variables', { timeout: 300_000 }, async () => {
  const engine = await createEngine();
  const { models, failures } = engine.fit(study, { rho: 0.05 });
  expect(failures).toEqual([]);
  expect(Object.keys(models).sort()).toEqual(
    engine
      .models()
      .map(({ name }) => name)
      .sort(),
  );
  for (const { pd } of Object.values(models))
    expect(pd.flat().filter((value) => value > 0 && value < 1)).toHaveLength(PERIODS * (GRADES - 1));
});
