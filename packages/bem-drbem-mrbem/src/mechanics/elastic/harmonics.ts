/** Real spherical harmonics in Schmidt's norm: those of degree l begin at l², and have the mean square 1 / (2 l + 1). */
export class Harmonics {
  readonly values: Float64Array;
  /** The two factors of the recurrence in l, in the order of their use. */
  private readonly factors: Float64Array;
  private readonly diagonal: Float64Array;

  constructor(readonly degree: number) {
    this.values = new Float64Array((degree + 1) ** 2);
    this.diagonal = new Float64Array(degree + 1).map((_, m) => (m === 0 ? 1 : Math.sqrt((2 * m + 1) / (2 * m + 2))));
    const factors: number[] = [];
    for (let m = 0; m <= degree; m++) {
      for (let l = m + 1; l <= degree; l++) {
        const norm = Math.sqrt(l * l - m * m);
        factors.push((2 * l - 1) / norm, Math.sqrt((l - 1) ** 2 - m * m) / norm);
      }
    }
    this.factors = Float64Array.from(factors);
  }

  /** Of a unit vector. */
  at(x: number, y: number, z: number): Float64Array {
    const { degree, values, factors, diagonal } = this;
    for (let m = 0, at = 0, cos = 1, sin = 0; m <= degree; m++) {
      for (let l = m, before = 0, value = 1; ;) {
        values[l * l + l - m] = value * sin;
        values[l * l + l + m] = value * cos;
        if (++l > degree) break;
        const next = factors[at++] * z * value - factors[at++] * before;
        before = value;
        value = next;
      }
      const turned = diagonal[m] * (cos * x - sin * y);
      sin = diagonal[m] * (cos * y + sin * x);
      cos = turned;
    }
    return values;
  }
}
