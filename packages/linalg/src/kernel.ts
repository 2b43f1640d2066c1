const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;

export interface Kernel<Exports> {
  readonly exports: Exports;
  /** Starts as zeros, and belongs to the caller from address 0. */
  readonly memory: WebAssembly.Memory;
}

const modules = new Map<string, WebAssembly.Module>();

function pagesFor(bytes: number): number {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  if (pages <= MOST_PAGES) return pages;
  throw new RangeError(`This needs ${(bytes / 2 ** 30).toFixed(1)} GiB of memory, and WebAssembly can address 4 GiB.`);
}

/**
 * A fresh instance of a kernel, with at least `bytes` of its own memory, which is collected with it.
 * `code` is the default export of a file in generated/; it is compiled once, on first use.
 */
export function loadKernel<Exports>(code: string, bytes: number): Kernel<Exports> {
  let module = modules.get(code);
  if (!module) {
    module = new WebAssembly.Module(Uint8Array.from(atob(code), (character) => character.charCodeAt(0)));
    modules.set(code, module);
  }
  const memory = new WebAssembly.Memory({ initial: pagesFor(bytes) });
  return { exports: new WebAssembly.Instance(module, { env: { memory } }).exports as Exports, memory };
}

/** Grows the memory to at least `bytes`. Growth empties every existing view of it, so make views afterward. */
export function reserve(memory: WebAssembly.Memory, bytes: number): void {
  const missing = pagesFor(bytes) - memory.buffer.byteLength / PAGE_BYTES;
  if (missing > 0) memory.grow(missing);
}
