import { readFileSync } from 'node:fs';
import { Engine } from './engine.js';

let compiled: WebAssembly.Module | undefined;

/** Compiled once; every engine and thread shares the code. */
export function compiledCore(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(readFileSync(new URL('../../core/creditcycle.wasm', import.meta.url))));
}

export function createEngine(): Promise<Engine> {
  return Engine.create(compiledCore());
}
