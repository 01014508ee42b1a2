// Builds what the benchmarks need, and runs them. See tests/bench/run.js for the arguments.

import { compile } from './cmake.js';
import { setUp } from './setup.js';
import { run } from './shell.js';

setUp('bench');
if (process.env.CREDITCYCLE_REFERENCE) setUp('reference');
await import('./build.js');
compile('native', ['bench_simulate', 'bench_estimators']);
run(process.execPath, ['tests/bench/run.js', ...process.argv.slice(2)]);
