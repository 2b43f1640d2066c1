// Samples curves where they bend, within a bounded time.

/** The values of several curves at one place along their common axis. */
export interface Sample {
  readonly at: number;
  /** NaN where a curve does not exist. */
  readonly values: readonly number[];
}

type Curves = (at: number) => number[];

interface Tracing {
  /** In order. */
  readonly seeds: readonly number[];
  readonly middle: (from: number, to: number) => number;
  readonly seconds: number;
  /** Whether the clock starts after the first seed, which pays for a march to the time that all of them share. */
  readonly isFirstFree?: boolean;
}

const MOST_SAMPLES = 500;
const MOST_HALVINGS = 20;

/** A bend of this fraction of a curve's range is less than a pixel. */
const VISIBLE = 1e-3;

function visibleBends(samples: readonly Sample[]): number[] {
  return samples[0].values.map((_, curve) => {
    const values = samples.map((sample) => sample.values[curve]).filter(Number.isFinite);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return Math.max(VISIBLE * (high - low), 1e-12 * Math.abs(high));
  });
}

/**
 * Evaluates the seeds, then halves every interval whose middle lies visibly off the chord, pass by pass, so that the
 * curves are whole whenever time runs out. Gives nothing if even the seeds take too long.
 */
function sampleCurves(evaluate: Curves, { seeds, middle, seconds, isFirstFree }: Tracing): Sample[] | undefined {
  if (isFirstFree) evaluate(seeds[0]);
  const deadline = performance.now() + 1000 * seconds;
  const samples: Sample[] = [];
  for (const at of seeds) {
    if (performance.now() > deadline) return undefined;
    samples.push({ at, values: evaluate(at) });
  }
  let intervals = samples.slice(1).map((to, i) => [samples[i], to]);
  for (let pass = 0; pass < MOST_HALVINGS && intervals.length > 0; pass++) {
    const visible = visibleBends(samples);
    intervals = intervals.flatMap(([from, to]) => {
      if (samples.length >= MOST_SAMPLES || performance.now() > deadline) return [];
      const at = middle(from.at, to.at);
      const mid = { at, values: evaluate(at) };
      samples.push(mid);
      const bends = mid.values.some((value, i) => Math.abs(value - (from.values[i] + to.values[i]) / 2) > visible[i]);
      return bends
        ? [
            [from, mid],
            [mid, to],
          ]
        : [];
    });
  }
  return samples.sort((a, b) => a.at - b.at);
}

/** A solver that cannot be read between its output times costs the report a curve, and no more. */
export function trace(evaluate: Curves, tracing: Tracing): Sample[] | undefined {
  try {
    return sampleCurves(evaluate, tracing);
  } catch {
    return undefined;
  }
}

export function evenlySpaced(from: number, to: number, intervals: number): number[] {
  return Array.from({ length: intervals + 1 }, (_, i) => (i === intervals ? to : from + ((to - from) * i) / intervals));
}
