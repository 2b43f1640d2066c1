// Wendland's functions in three dimensions, of the distance as a part of the support's radius. Lee, Wang and Qin
// (2015), eq. (13).

export interface Wendland {
  /** Within the support. */
  at(r: number): number;
  /** The same as a polynomial, from the constant up. */
  readonly coefficients: readonly number[];
}

/** (1 - r)^power times a polynomial. */
function expanded(power: number, factor: readonly number[]): readonly number[] {
  return power === 0
    ? factor
    : expanded(
        power - 1,
        [...factor, 0].map((own, k) => own - (factor[k - 1] ?? 0)),
      );
}

const cube = (x: number): number => x * x * x;

export const WENDLAND: Readonly<Record<string, Wendland>> = {
  C0: { at: (r) => (1 - r) ** 2, coefficients: expanded(2, [1]) },
  C2: { at: (r) => cube(1 - r) * (1 - r) * (4 * r + 1), coefficients: expanded(4, [1, 4]) },
  C4: { at: (r) => cube(1 - r) ** 2 * (3 + r * (18 + 35 * r)), coefficients: expanded(6, [3, 18, 35]) },
};
