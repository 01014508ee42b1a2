import { proxy, wrap, type Remote } from 'comlink';
import packedCore from 'virtual:core';
import { InputError } from '../../wasm/api/errors';
import type { Calls, Exposed, Reply } from './worker';
import EngineWorker from './worker?worker&inline';

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiled once; every worker shares the code. Fails in a browser that lacks a feature that the core needs. */
function compileCore(): Promise<WebAssembly.Module> {
  return (compiled ??= (async () => {
    const text = atob(packedCore);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
    return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  })());
}

export class Cancelled extends Error {}

interface Connection {
  worker: Worker;
  remote: Remote<Exposed>;
  loaded: Promise<void>;
  waiting: Set<(error: Error) => void>;
}

/** The engine, in a worker that starts when first needed and starts again after a cancel or a crash. */
export class EngineClient {
  #connection: Connection | undefined;

  #connect(): Connection {
    const worker = new EngineWorker();
    const remote = wrap<Exposed>(worker);
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker === this.#connection?.worker) this.#end(new Error(event.message));
    };
    return { worker, remote, loaded: compileCore().then((core) => remote.load(core)), waiting: new Set() };
  }

  #end(reason: Error): void {
    this.#connection?.worker.terminate();
    this.#connection?.waiting.forEach((reject) => reject(reason));
    this.#connection = undefined;
  }

  get busy(): boolean {
    return (this.#connection?.waiting.size ?? 0) > 0;
  }

  /** Ends the worker, which also frees its memory. Calls under way fail with `Cancelled`. */
  cancel(): void {
    this.#end(new Cancelled());
  }

  call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const connection = (this.#connection ??= this.#connect());
    const sent = args.map((arg) => (typeof arg === 'function' ? proxy((share: number) => arg(share)) : arg));
    return new Promise((resolve, reject) => {
      connection.waiting.add(reject);
      const settle = (reply: Reply): void => {
        connection.waiting.delete(reject);
        if ('error' in reply) reject(new InputError(reply.error.message, reply.error.option, reply.error.choices));
        else resolve(reply.value as Awaited<ReturnType<Calls[Name]>>);
      };
      connection.loaded
        .then((): Promise<Reply> => connection.remote.call(name, ...sent))
        .then(settle, (error: Error) => connection === this.#connection && this.#end(error));
    });
  }
}

/** For work that answers at once: forecasts and live figures. */
export const quick = new EngineClient();

/** Any failure, as something to tell the user. */
export function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  const detail = error instanceof Error && error.message ? ` (${error.message})` : '';
  return new InputError(`The calculation stopped${detail}. Nothing is lost: try again, with less data if they are large.`);
}
