import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Points between collections. Each also discards optimised code, which costs as much as some twenty small points. */
const INTERVAL = 500;

/**
 * Left to itself, V8 lets the arrays of thousands of small points pile up, some 60 MB for each thread, before it frees
 * them. The function returned frees them when that is due; call it after each point, when little is alive.
 */
export function garbageCollector(): () => void {
  setFlagsFromString('--expose-gc');
  const collect: (() => void) | undefined = runInNewContext('globalThis.gc');
  let points = 0;
  return () => {
    if (++points % INTERVAL === 0) collect?.();
  };
}
