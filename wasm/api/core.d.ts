/** Emscripten's loader for wasm/bindings; package.json maps "#core" to it. module.ts types what it returns. */
export default function createModule(settings: {
  locateFile: (name: string) => string;
  instantiateWasm: (
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ) => object;
}): Promise<unknown>;
