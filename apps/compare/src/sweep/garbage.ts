import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** In milliseconds. A collection takes about a hundredth of this. */
const INTERVAL = 2000;

/**
 * Left to itself, V8 lets the arrays of thousands of finished points pile up, some 60 MB for each thread, before it
 * frees them. The function returned frees them when that is due; call it between points, when little is alive.
 */
export function garbageCollector(): () => void {
  setFlagsFromString('--expose-gc');
  const collect: (() => void) | undefined = runInNewContext('globalThis.gc');
  let due = performance.now() + INTERVAL;
  return () => {
    if (performance.now() < due) return;
    collect?.();
    due = performance.now() + INTERVAL;
  };
}
