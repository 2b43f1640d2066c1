// Solves x + Σ δ_k K_k x = Σ w_j b_j for many complex δ and w, with real K_k and b_j. The solutions all lie near one
// small space, which grows by the residual of any that it does not yet hold.
import { addScaled, dot } from '@thermolag/core/potential';
import { complex, factorLU, type Complex } from '@thermolag/linalg';

/** A vector, with whatever else is linear in it and must be combined alike. */
export interface Image {
  readonly values: Float64Array;
}

/** The random sums by which the size of a residual is judged before it is formed. */
const SKETCH = 8;
/** A vector that keeps less of its length beside the basis adds nothing to it. */
const DEPENDENT = 1e-10;

export class Subspace<Own extends Image> {
  /** The b_j, and then K_k times each vector of the basis in turn. x is a combination of them. */
  readonly images: Own[];
  private readonly basis: Float64Array[] = [];
  /** Of each image, the products with the basis. */
  private readonly projections: number[][];
  private readonly sketches: { images: Float64Array[]; basis: Float64Array[] };
  private readonly signs: Float64Array;
  private readonly norms: readonly number[];

  constructor(
    loads: readonly Own[],
    private readonly operators: readonly ((vector: Float64Array) => Own)[],
    private readonly accuracy: number,
  ) {
    let seed = 1;
    const sign = (): number => ((seed = (seed * 48271) % 2147483647) > 2 ** 30 ? 1 : -1) / Math.sqrt(SKETCH);
    this.signs = new Float64Array(SKETCH * loads[0].values.length).map(sign);
    this.images = [...loads];
    this.projections = loads.map(() => []);
    this.sketches = { images: loads.map(({ values }) => this.sketchOf(values)), basis: [] };
    this.norms = loads.map(({ values }) => Math.sqrt(dot(values, values)));
  }

  /** The coefficients of the images, as real and imaginary parts. */
  solve(weights: readonly Complex[], shifts: readonly Complex[]): Float64Array[] {
    const size = weights.reduce((sum, weight, j) => sum + complex.abs(weight) * this.norms[j], 0);
    for (;;) {
      const y = this.project(weights, shifts);
      const coefficients = (['re', 'im'] as const).map(() => new Float64Array(this.images.length));
      const set = (at: number, { re, im }: Complex): void =>
        void ([coefficients[0][at], coefficients[1][at]] = [re, im]);
      weights.forEach((weight, j) => set(j, weight));
      y[0].forEach((re, i) =>
        shifts.forEach((shift, k) =>
          set(weights.length + i * shifts.length + k, complex.mul(shift, complex.of(-re, -y[1][i]))),
        ),
      );
      const residuals = (images: readonly Float64Array[], basis: readonly Float64Array[]): Float64Array[] =>
        coefficients.map((part, p) => {
          const residual = new Float64Array(images[0].length);
          images.forEach((image, i) => addScaled(residual, part[i], image));
          basis.forEach((vector, i) => addScaled(residual, -y[p][i], vector));
          return residual;
        });
      const left = residuals(this.sketches.images, this.sketches.basis).reduce((sum, part) => sum + dot(part, part), 0);
      if (!(Math.sqrt(left) > this.accuracy * size)) return coefficients;
      const whole = residuals(
        this.images.map(({ values }) => values),
        this.basis,
      );
      if (!whole.map((part) => this.extend(part)).includes(true)) return coefficients;
    }
  }

  /** Galerkin's solution in the basis. */
  private project(weights: readonly Complex[], shifts: readonly Complex[]): Float64Array[] {
    const { projections } = this;
    const size = this.basis.length;
    const [matrix, rhs] = [size * size, size].map((length) => ({
      re: new Float64Array(length),
      im: new Float64Array(length),
    }));
    if (size === 0) return [rhs.re, rhs.im];
    const add = (
      into: typeof rhs,
      { re, im }: Complex,
      column: readonly number[],
      first: number,
      stride: number,
    ): void => {
      for (let i = 0; i < size; i++) {
        into.re[first + i * stride] += re * column[i];
        into.im[first + i * stride] += im * column[i];
      }
    };
    weights.forEach((weight, j) => add(rhs, weight, projections[j], 0, 1));
    for (let j = 0; j < size; j++) {
      matrix.re[j * size + j] = 1;
      shifts.forEach((shift, k) => add(matrix, shift, projections[weights.length + j * shifts.length + k], j, size));
    }
    const { re, im } = factorLU({ rows: size, columns: size, ...matrix }).solve(rhs);
    return [re, im];
  }

  private extend(vector: Float64Array): boolean {
    const { basis, images, projections, sketches } = this;
    const before = Math.sqrt(dot(vector, vector));
    for (let pass = 0; pass < 2; pass++) for (const earlier of basis) addScaled(vector, -dot(earlier, vector), earlier);
    const norm = Math.sqrt(dot(vector, vector));
    if (!(norm > DEPENDENT * before)) return false;
    const unit = vector.map((value) => value / norm);
    basis.push(unit);
    sketches.basis.push(this.sketchOf(unit));
    images.forEach(({ values }, i) => projections[i].push(dot(unit, values)));
    for (const operator of this.operators) {
      const image = operator(unit);
      images.push(image);
      projections.push(basis.map((earlier) => dot(earlier, image.values)));
      sketches.images.push(this.sketchOf(image.values));
    }
    return true;
  }

  private sketchOf(vector: Float64Array): Float64Array {
    return new Float64Array(SKETCH).map((_, i) => dot(this.signs, vector, i * vector.length));
  }
}
