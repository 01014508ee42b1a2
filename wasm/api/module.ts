import createModule from '#core';
import * as arrays from './arrays.js';
import { InputError } from './errors.js';
import { GIVEN, namesIn, requireObject } from './options.js';
import { CHOICES } from './types/reading.js';

/** Told the share of the work that is done, now and then. */
export type Progress = (share: number) => void;

export interface Reply {
  value?: unknown;
  error?: { message: string; option: string; choices: string[] };
}

export interface SourceList {
  open(file: string, sheet: string, size: number): Reply;
  append(bytes: Uint8Array): Reply;
  discard(): void;
  read(kind: string, args: object): Reply;
  delete(): void;
}

export interface NativeSimulation {
  start(args: object): Reply;
  runBlock(block: number): Reply;
  add(block: object): Reply;
  result(): Reply;
  delete(): void;
}

/** What wasm/bindings exports. */
export interface Core {
  call(name: string, args: object): Reply;
  /** Of all calls, in snake case, with commas between them. */
  optionNames(): string;
  SourceList: new () => SourceList;
  Simulation: new () => NativeSimulation;
}

export function instantiate(compiled: WebAssembly.Module): Promise<Core> {
  return new Promise((resolve, reject) => {
    createModule({
      ...arrays,
      locateFile: (name) => name,
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(compiled, imports).then((instance) => receive(instance, compiled), reject);
        return {};
      },
    }).then((core) => resolve(core as Core), reject);
  });
}

export function unwrap<T>({ value, error }: Reply): T {
  if (error) throw new InputError(error.message, error.option, error.choices);
  return value as T;
}

const RHO_METHODS: unknown[] = ['search', 'basel', 'likelihood', 'true'];

/** Options as the core takes them. Checks the ones that programs without types could misspell. */
export function coreOptions(options: object): object {
  requireObject(options, 'The options');
  const given: Record<string | symbol, unknown> = { ...options, [GIVEN]: namesIn(options) };
  for (const [name, allowed] of Object.entries<readonly unknown[]>(CHOICES)) {
    if (given[name] === undefined || allowed.includes(given[name])) continue;
    throw new InputError(`${name} cannot be ${JSON.stringify(given[name])}. Use ${allowed.join(', ')}.`, name);
  }
  const { rho = 'search' } = given;
  if (typeof rho === 'number') return { ...given, rhoMethod: 'fixed' };
  if (RHO_METHODS.includes(rho)) return { ...given, rhoMethod: rho, rho: undefined };
  throw new InputError(`rho cannot be ${JSON.stringify(rho)}. Use "search", "basel", "likelihood" or a number.`, 'rho');
}
