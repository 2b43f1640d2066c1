/** No task gets more than this many times an even share of what is left. Most use a small part of theirs. */
const GREED = 3;

/** Hands out budgets so that a number of tasks end within a limit, however slow the machine. */
export class Pace {
  private readonly started = performance.now();

  /** `limit` is in seconds, and `load` is the sum of the tasks' weights. */
  constructor(
    private readonly usual: number,
    private readonly limit: number,
    private load: number,
  ) {}

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** The budget of the next task: its weight times the usual one, or less. It is 0 once the limit has passed. */
  take(weight: number): number {
    const left = Math.max(0, this.limit - this.seconds);
    const share = left * Math.min(1, (GREED * weight) / Math.max(weight, this.load));
    this.load -= weight;
    return Math.min(weight * this.usual, share);
  }
}

export const OUT_OF_TIME = 'It was not run, since the time of --quick was used up.';
