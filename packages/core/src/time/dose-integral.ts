// Integrals over time of rates that are costly to evaluate and sharply peaked: damage and cem43.
import type { Inverted } from './laplace.js';

/** Rates and their errors, for two kinds of dose in turn at each of some places. */
export type Rates = (time: number) => Inverted;

interface Panel extends Inverted {
  /** The switch from which the rates vary as the root of time. */
  readonly origin: number;
  readonly from: number;
  readonly to: number;
  /** The error of the quadrature; `errors` holds that of the rates. */
  readonly doubts: number[];
}

interface Checkpoint extends Inverted {
  readonly time: number;
}

const INTERVALS = 16;
const MOST_ROUNDS = 40;

/** Closer to a switch than this fraction of its time, the rates would be those from before it. */
const JUST_AFTER = 2e-12;

/** The weights on [0, 1] of the rule of Clenshaw and Curtis (1960). */
function clenshawCurtis(intervals: number): number[] {
  return Array.from({ length: intervals + 1 }, (_, i) => {
    let sum = 1;
    for (let j = 1; 2 * j <= intervals; j++) {
      sum -= ((2 * j === intervals ? 1 : 2) * Math.cos((2 * Math.PI * i * j) / intervals)) / (4 * j * j - 1);
    }
    return sum / (i % intervals === 0 ? 2 * intervals : intervals);
  });
}

const FINE = clenshawCurtis(INTERVALS);
const COARSE = clenshawCurtis(INTERVALS / 2);

const added = (a: readonly number[], b: readonly number[]): number[] => a.map((value, i) => value + b[i]);

/** The doses from t = 0, each to `tolerance` times the largest of its kind. */
export class DoseIntegral {
  private readonly checkpoints: Checkpoint[];

  /** `knots` run from 0 and hold every switch of a load. */
  constructor(
    private readonly rates: Rates,
    private readonly count: number,
    private readonly knots: readonly number[],
    private readonly tolerance: number,
  ) {
    this.checkpoints = [{ time: 0, values: this.zeros(), errors: this.zeros() }];
  }

  /** Integrates up to the last of some increasing times at once, which spends no effort on doses that stay small. */
  prepare(times: readonly number[]): void {
    const last = this.checkpoints[this.checkpoints.length - 1];
    for (const checkpoint of this.integrate(last, times)) this.checkpoints.push(checkpoint);
  }

  at(time: number): Inverted {
    this.prepare([time]);
    const before = this.checkpoints.findLast((checkpoint) => checkpoint.time <= time) ?? this.checkpoints[0];
    return this.integrate(before, [time]).at(-1) ?? before;
  }

  private zeros(): number[] {
    return Array.from({ length: this.count }, () => 0);
  }

  private integrate(start: Checkpoint, times: readonly number[]): Checkpoint[] {
    const end = times[times.length - 1];
    if (!(end > start.time)) return [];
    const cuts = [...new Set([...this.knots, ...times])].filter((time) => time > start.time && time <= end);
    let panels = cuts.sort((a, b) => a - b).flatMap((to, i) => this.firstPanels(cuts[i - 1] ?? start.time, to));
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const finer = this.refined(panels);
      if (finer.length === panels.length) break;
      panels = finer;
    }
    let sum = start;
    return panels.map(({ to, values, errors, doubts }) => {
      sum = { time: to, values: added(sum.values, values), errors: added(sum.errors, added(errors, doubts)) };
      return sum;
    });
  }

  /** Just after a switch, the rates can peak too briefly for any node to see. This looks there, and cuts where they do. */
  private firstPanels(from: number, to: number): Panel[] {
    const origin = this.knots.findLast((knot) => knot <= from) ?? 0;
    const cuts = [to];
    let later: number[] | undefined;
    for (let age = (to - from) / 16; from === origin && age > 1e-11 * to; age /= 32) {
      const rates = this.rates(from + age).values;
      if (later?.some((rate, i) => rates[i] > 2 * rate)) cuts.unshift(from + age);
      later = rates;
    }
    return cuts.map((cut, i) => this.panel(origin, cuts[i - 1] ?? from, cut));
  }

  /** Halves the panels that carry more than their share of the error, unless that error is the rates' own. */
  private refined(panels: readonly Panel[]): Panel[] {
    const known = this.checkpoints[this.checkpoints.length - 1].values;
    const totals = panels.reduce((sum, { values }) => added(sum, values), known);
    const doubts = panels.reduce((sum, panel) => added(sum, panel.doubts), this.zeros());
    const shares = doubts.map((doubt, i) => {
      const allowed = this.tolerance * Math.max(...totals.filter((_, j) => j % 2 === i % 2));
      return doubt > allowed ? allowed / panels.length : Infinity;
    });
    return panels.flatMap((panel) => {
      const { origin, from, to, errors } = panel;
      if (to - from < 1e-11 * to || !panel.doubts.some((doubt, i) => doubt > Math.max(shares[i], errors[i])))
        return panel;
      const middle = origin + ((Math.sqrt(from - origin) + Math.sqrt(to - origin)) / 2) ** 2;
      return [this.panel(origin, from, middle), this.panel(origin, middle, to)];
    });
  }

  /** Integrates in u = √(t - origin), in which the rates are smooth. */
  private panel(origin: number, from: number, to: number): Panel {
    const low = Math.sqrt(from - origin);
    const length = (to - from) / (Math.sqrt(to - origin) + low);
    const [values, coarse, errors] = [this.zeros(), this.zeros(), this.zeros()];
    for (let node = low === 0 ? 1 : 0; node <= INTERVALS; node++) {
      const u = low + (length * (1 - Math.cos((Math.PI * node) / INTERVALS))) / 2;
      const rates = this.rates(Math.min(to, origin + Math.max(u * u, JUST_AFTER * origin)));
      const stretch = 2 * u * length;
      for (let i = 0; i < this.count; i++) {
        values[i] += FINE[node] * stretch * rates.values[i];
        errors[i] += FINE[node] * stretch * rates.errors[i];
        if (node % 2 === 0) coarse[i] += COARSE[node / 2] * stretch * rates.values[i];
      }
    }
    return { origin, from, to, values, errors, doubts: values.map((value, i) => Math.abs(value - coarse[i])) };
  }
}
