// The site's builder wraps the Go toolchain's wasm_exec.js in this function, so
// that the runtime uses the timers it is given.
declare function defineGo(
  setTimeout: (callback: () => void, delay: number) => number,
  clearTimeout: (id: number) => void,
): new () => { env: Record<string, string>; importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };

// It also puts in the module's size in bytes, and its SHA-256.
declare const moduleSize: number;
declare const moduleHash: string;
