// Lubich's convolution quadrature on the three-stage Radau IIA method (Lubich and Ostermann, 1993), with all steps at
// once: a linear system from rest becomes independent problems at complex frequencies s, all with Re s > 0.
import { complex, factorLU, gaussLegendre, type Complex, type ComplexVector } from '@thermolag/linalg';
import { lagrangeAt } from '../patches/lagrange.js';

const { of, add, sub, mul, div, scale } = complex;

const ROOT = Math.sqrt(6);
const NODES = [(4 - ROOT) / 10, (4 + ROOT) / 10, 1];
const TABLEAU = [
  [(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225],
  [(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225],
  [(16 - ROOT) / 36, (16 + ROOT) / 36, 1 / 9],
];
const STAGES = NODES.length;

/** Of a step. A time this near its end counts as the end. */
const MARGIN = 1e-9;

/** The data at `time`, times each weight, add to the samples from `first` on. */
export interface Sampling {
  readonly time: number;
  readonly first: number;
  readonly weights: readonly number[];
}

export interface Frequency {
  readonly s: Complex;
  /** The data at s are the sum of these weights times their samples. */
  readonly analysis: ComplexVector;
  /** Each sample of the response gains the real part of its weight times the response at s. */
  readonly synthesis: ComplexVector;
}

/** The three z at which the method's stability function is 1/ζ, by the iteration of Durand and Kerner. */
function eigenvaluesAt(zeta: Complex): Complex[] {
  const terms = [add(of(-9), scale(zeta, 3)), add(of(36), scale(zeta, 24)), add(of(-60), scale(zeta, 60))];
  const roots = [of(0.5, 0.3), of(2, 5), of(3, -4)];
  for (let sweep = 0; sweep < 100; sweep++)
    roots.forEach((z, i) => {
      const value = terms.reduce((sum, term) => add(mul(sum, z), term), of(1));
      roots[i] = sub(z, div(value, mul(sub(z, roots[(i + 1) % 3]), sub(z, roots[(i + 2) % 3]))));
    });
  return roots;
}

function vectorOf(entries: readonly Complex[]): ComplexVector {
  return { re: Float64Array.from(entries, ({ re }) => re), im: Float64Array.from(entries, ({ im }) => im) };
}

function solved(rows: readonly (readonly Complex[])[], rhs: readonly number[]): Complex[] {
  const { re, im } = factorLU({ rows: STAGES, columns: STAGES, ...vectorOf(rows.flat()) }).solve(
    vectorOf(rhs.map((value) => of(value))),
  );
  return rhs.map((_, i) => of(re[i], im[i]));
}

/** Equal steps from 0 to `end`, each with a sample at its three stages. Of order 3, and up to 5 at the steps' ends. */
export class ConvolutionQuadrature {
  readonly step: number;
  readonly samples: number;

  /** The response after the end folds back, times `aliasing`. Errors of single frequencies grow by its inverse. */
  constructor(
    readonly end: number,
    readonly steps: number,
    private readonly aliasing: number,
  ) {
    this.step = end / steps;
    this.samples = STAGES * steps;
  }

  /** One of each conjugate pair: three for every two steps. */
  frequencies(): Frequency[] {
    const { steps, step, aliasing } = this;
    return Array.from({ length: Math.ceil(steps / 2) }, (_, index) => {
      const logarithm = of(Math.log(aliasing) / steps, (Math.PI * (2 * index + 1)) / steps);
      const powers = (sign: number, factors: readonly Complex[]): ComplexVector =>
        vectorOf(
          Array.from({ length: this.samples }, (_, i) =>
            mul(complex.exp(scale(logarithm, sign * Math.floor(i / STAGES))), factors[i % STAGES]),
          ),
        );
      const eigenvalues = eigenvaluesAt(complex.exp(logarithm));
      const right = eigenvalues.map((z) =>
        solved(
          TABLEAU.map((row, i) => row.map((entry, j) => sub(of(Number(i === j)), scale(z, entry)))),
          [1, 1, 1],
        ),
      );
      const share = (2 * index + 1 === steps ? 1 : 2) / steps;
      return eigenvalues.map((z, mode) => ({
        s: scale(z, 1 / step),
        analysis: powers(1, solved(right, [0, 0, 0].with(mode, 1))),
        synthesis: powers(
          -1,
          right[mode].map((entry) => scale(entry, share)),
        ),
      }));
    }).flat();
  }

  /**
   * How to sample data that are smooth between the `breaks`. A step with a break inside takes the nearest parabola in
   * the mean square, so that no pulse falls between two stages.
   */
  readings(breaks: readonly number[]): Sampling[] {
    const { nodes, weights } = gaussLegendre(4);
    return Array.from({ length: this.steps }, (_, n): Sampling[] => {
      const timeAt = (u: number): number => (n + Math.min(u, 1 - MARGIN)) * this.step;
      const inside = breaks.map((time) => time / this.step - n).filter((u) => u > MARGIN && u < 1 - MARGIN);
      if (inside.length === 0) return NODES.map((u, i) => ({ time: timeAt(u), first: STAGES * n + i, weights: [1] }));
      const ends = [0, ...inside.sort((a, b) => a - b), 1];
      return ends.slice(1).flatMap((to, part) =>
        Array.from(nodes, (x, i) => {
          const half = (to - ends[part]) / 2;
          const u = to - half * (1 - x);
          const shares = lagrangeAt(NODES, u).map((value, stage) => (value * half * weights[i]) / TABLEAU[2][stage]);
          return { time: timeAt(u), first: STAGES * n, weights: shares };
        }),
      );
    }).flat();
  }

  /** The step that ends at this time or holds it. */
  stepAt(time: number): number {
    return Math.min(this.steps - 1, Math.max(0, Math.ceil(time / this.step - MARGIN) - 1));
  }

  /** The response at a time is the sum of these weights times its samples. It may jump at 0 and at the `jumps`. */
  interpolation(time: number, jumps: readonly number[]): Omit<Sampling, 'time'> {
    const n = this.stepAt(time);
    const fresh = n === 0 || jumps.some((jump) => Math.abs(jump / this.step - n) < 1 - MARGIN);
    return {
      first: STAGES * n - (fresh ? 0 : 1),
      weights: lagrangeAt(fresh ? NODES : [0, ...NODES], time / this.step - n),
    };
  }
}
