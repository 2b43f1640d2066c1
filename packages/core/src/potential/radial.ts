// Functions φ for dual reciprocity, each with a particular solution u of lap u = φ.
import { range } from '../elements/shapes.js';
import { lattice } from '../patches/patch.js';
import type { Point } from '../problem/geometry-types.js';

export interface Radial {
  /** φ, u, and (du/dr) / r, in this dimension. */
  at(r: number, dimension: number): [number, number, number];
  /** Of the polynomials that go with it; -1 for none. */
  readonly degree: number;
}

/** A sum of powers of r. The particular solution of rⁿ is rⁿ⁺² / ((n + 2)(n + d)). */
function powers(exponents: readonly number[], degree: number): Radial {
  return {
    degree,
    at(r, dimension) {
      let [value, solution, slope] = [0, 0, 0];
      for (const n of exponents) {
        let power = 1;
        for (let i = 0; i < n; i++) power *= r;
        value += power;
        solution += (power * r * r) / ((n + 2) * (n + dimension));
        slope += power / (n + dimension);
      }
      return [value, solution, slope];
    },
  };
}

const thinPlate: Radial = {
  degree: 1,
  at(r, dimension) {
    const [log, squared, factor] = [r > 0 ? Math.log(r) : 0, r * r, 1 / (4 * (dimension + 2))];
    const bracket = factor * log - (dimension + 6) * factor ** 2;
    return [squared * log, squared * squared * bracket, squared * (4 * bracket + factor)];
  },
};

/** `linear` is that of Majchrzak et al., and `cubic` that of Ang (2002). */
export const RADIALS: Readonly<Record<string, Radial>> = {
  linear: powers([0, 1], -1),
  cubic: powers([0, 2, 3], -1),
  'thin-plate': thinPlate,
  quintic: powers([5], 4),
};

interface Monomial {
  readonly factor: number;
  readonly exponents: readonly number[];
}

/** Integrates twice along x, and then takes away what the other axes add to the Laplacian. */
function particular({ factor, exponents }: Monomial): Monomial[] {
  const [n] = exponents;
  const raised = { factor: factor / ((n + 1) * (n + 2)), exponents: exponents.with(0, n + 2) };
  const rest = exponents.flatMap((m, axis) =>
    axis === 0 || m < 2
      ? []
      : particular({ factor: -raised.factor * m * (m - 1), exponents: raised.exponents.with(axis, m - 2) }),
  );
  return [raised, ...rest];
}

function valueOf(terms: readonly Monomial[], point: Point): number {
  return terms.reduce(
    (sum, { factor, exponents }) => sum + exponents.reduce((all, n, i) => all * point[i] ** n, factor),
    0,
  );
}

export interface Polynomial {
  value(point: Point): number;
  solution(point: Point): number;
  slope(point: Point, normal: Point): number;
}

export function monomials(dimension: number, degree: number): Polynomial[] {
  const all = lattice(range(dimension).map(() => range(degree + 1)));
  return all
    .filter((exponents) => exponents.reduce((sum, n) => sum + n) <= degree)
    .map((exponents) => {
      const terms = particular({ factor: 1, exponents });
      const gradient = range(dimension).map((axis) =>
        terms.map(({ factor, exponents: own }) => ({
          factor: factor * own[axis],
          exponents: own.with(axis, Math.max(0, own[axis] - 1)),
        })),
      );
      return {
        value: (point) => valueOf([{ factor: 1, exponents }], point),
        solution: (point) => valueOf(terms, point),
        slope: (point, normal) => normal.reduce((sum, n, axis) => sum + n * valueOf(gradient[axis], point), 0),
      };
    });
}
