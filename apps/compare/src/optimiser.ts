import { setFlagsFromString } from 'node:v8';

/**
 * Most solves end before optimised code could pay for its compilation, which takes a quarter of the CPU time of a
 * short run. This makes V8 wait about eight times as long before it optimises a function, which a long solve does not
 * notice. The flag is that of the V8 in Node 20.
 */
export function deferOptimisation(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=1000000');
}

/**
 * V8 lets a heap grow to four times what is alive, so the remains of thousands of small solves would pile up to some
 * 80 MB in each thread. This has them collected once they are a third of it.
 */
export function collectSooner(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
