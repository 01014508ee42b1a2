// Every test: the core natively and under sanitizers, a short run of the fuzzer, the API, the page and the package.

import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from './cmake.js';
import { setUp } from './setup.js';
import { root, run, runAll, runPackage, step } from './shell.js';

const FUZZ_RUNS = process.env.FUZZ_RUNS ?? '5000';

setUp('test');
if (process.env.CREDITCYCLE_REFERENCE) setUp('reference');
await import('./build.js');

step('The core, natively');
compile('native');
run('build/native/tests/core_tests', ['--gtest_brief=1']);

step(`Under the address and undefined-behaviour sanitizers: the core, and ${FUZZ_RUNS} fuzzed inputs to the readers`);
compile('sanitized');
const corpus = join(root, 'build/fuzz-corpus');
rmSync(corpus, { recursive: true, force: true });
mkdirSync(corpus);
const fuzzing = [
  'build/sanitized/tests/fuzz_readers',
  corpus,
  'tests/fuzz/seeds',
  '-seed=1',
  `-runs=${FUZZ_RUNS}`,
  '-max_len=600',
  '-timeout=25',
  '-artifact_prefix=build/',
];
// These repeat a few fits on many generated worlds, which shows the sanitizers nothing new and takes them minutes.
const repetitive = 'Inference.TestsHold*:Inference.BandsCover*:Dynamic.PredictsTheThree*';
await runAll([['build/sanitized/tests/core_tests', '--gtest_brief=1', `--gtest_filter=-${repetitive}`], fuzzing], 2);

step('The API and the command line');
compile('wasm', ['creditcycle_checked', 'describe_fields']);
runPackage('vitest', ['run', 'tests/api']);

step('The page, in Chromium and Firefox');
runPackage('playwright', ['test']);

step('Installing the package');
runPackage('vitest', ['run', 'tests/package']);
step('All tests passed');
