import { SolveError, UnsupportedError } from '../errors.js';

/** For the dense matrices of one level. */
const MOST_BYTES = 2.5 * 2 ** 30;
/** Each patch brings at least one unknown, and no more than this many fit. */
const MOST_PATCHES = 60_000;

/** Refuses a level before it is allocated. If that is the first, the scheme does not cover the problem. */
export class Memory {
  constructor(
    private readonly method: string,
    private readonly level: number,
  ) {}

  checkPatches(count: number): void {
    if (count > MOST_PATCHES)
      this.refuse(`it needs over ${MOST_PATCHES} elements or cells, too many for dense matrices`);
  }

  /** A system is held three times while it is factored. `stored` counts all other numbers. */
  checkMatrices(unknowns: number, stored: number, parts = 1): void {
    const bytes = 8 * parts * (3 * unknowns ** 2 + stored);
    if (bytes <= MOST_BYTES) return;
    const [needed, most] = [bytes, MOST_BYTES].map((size) => (size / 2 ** 30).toFixed(1));
    this.refuse(`its dense matrices would take ${needed} GiB, and it allows itself ${most}`);
  }

  private refuse(reason: string): never {
    const remedy = 'Use fem, whose matrices are sparse.';
    if (this.level === 0) throw new UnsupportedError(this.method, `${reason}. ${remedy}`);
    throw new SolveError('out-of-budget', `A finer mesh does not fit: ${reason}. ${remedy}`);
  }
}
