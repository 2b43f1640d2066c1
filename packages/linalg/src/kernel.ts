const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;

export interface Kernel<Exports> {
  readonly exports: Exports;
  /** All of its memory, as doubles. It starts as zeros, and belongs to the caller from address 0. */
  readonly memory: Float64Array;
}

const modules = new Map<string, WebAssembly.Module>();

/** Rounded up to whole pairs, as the kernels take their doubles. */
export const even = (count: number): number => count + (count % 2);

function pagesFor(bytes: number): number {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  if (pages <= MOST_PAGES) return pages;
  throw new RangeError(`This needs ${(bytes / 2 ** 30).toFixed(1)} GiB of memory, and WebAssembly can address 4 GiB.`);
}

/**
 * A fresh instance of a kernel, with at least `bytes` of its own memory, which is collected with it.
 * `code` is the default export of a file in generated/; it is compiled once, on first use.
 *
 * The memory cannot grow; load a larger instance instead. Growth detaches the views of a memory, and after the first
 * detachment V8 checks for it in every typed-array loop of the process, which makes some 50 % slower.
 */
export function loadKernel<Exports>(code: string, bytes: number): Kernel<Exports> {
  let module = modules.get(code);
  if (!module) {
    module = new WebAssembly.Module(Uint8Array.from(atob(code), (character) => character.charCodeAt(0)));
    modules.set(code, module);
  }
  const pages = pagesFor(bytes);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { exports: exports as Exports, memory: new Float64Array(memory.buffer) };
}
