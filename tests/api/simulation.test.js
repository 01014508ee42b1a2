import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createEngine, runSimulation, simulate } from '../../dist/node/api/node.js';
import { exampleStudy } from '../support/files.js';

const engine = await createEngine();
const study = await exampleStudy(engine);

test('failed runs and their reason come back from another engine', async () => {
  // Without noise, grades that do not respond show no cycle, so the search for ρ fails in every run.
  const options = { runs: 120, noise: 0, bestRate: 0, worstRate: 0 };
  const [here, there] = [engine, await createEngine()].map((one) => one.simulation(study, options));
  for (let block = 0; block < here.blockCount; block++) here.add(structuredClone(there.runBlock(block)));
  const result = here.result();
  expect([result.runs, result.models['one-factor'].failedRuns, result.models['macro-ols'].failedRuns]).toEqual([
    120, 120, 0,
  ]);
  expect(result.notes[0].text).toMatch(/^one-factor failed in 120 of 120 runs.*The data show no cycle/);
  expect(await simulate(engine, study, { ...options, threads: 2 })).toEqual(result);
  for (const one of [here, there]) one.dispose();
});

test('a block of another simulation is refused, and adds nothing', () => {
  const [ours, other] = [{}, { models: ['macro-ols'] }].map((options) => engine.simulation(study, options));
  for (const block of [other.runBlock(0), { runs: 50 }]) expect(() => ours.add(block)).toThrow(/another simulation/);
  expect(ours.result().runs).toBe(0);
  for (const one of [ours, other]) one.dispose();
});

test.each([1, 2, 7, 200])('%i blocks are added in order, and equal workers finish together', async (blockCount) => {
  const queues = [[], []];
  const workers = queues.map((queue) => (block) => new Promise((resolve) => queue.push(() => resolve({ block }))));
  const added = [];
  // The first worker is listed four times, and so holds up to four blocks. Each finishes one in a round.
  const all = runSimulation(blockCount, [workers[1], ...Array(4).fill(workers[0])], ({ block }) => added.push(block));
  let rounds = 0;
  for (await setImmediate(); queues.flat().length > 0; await setImmediate()) {
    rounds++;
    for (const queue of queues) queue.shift()?.();
  }
  await all;
  expect(added).toEqual([...Array(blockCount).keys()]);
  expect(rounds).toBe(Math.ceil(blockCount / 2));
});

test("a worker's failure ends the simulation with its error", async () => {
  const failing = () => Promise.reject(new Error('out of memory'));
  await expect(runSimulation(9, [async () => ({}), failing], () => undefined)).rejects.toThrow('out of memory');
});
