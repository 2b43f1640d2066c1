// Directed intervals: ordered pairs [a⁻, a⁺], in which a⁻ may be the larger. Sums, differences, quotients, functions and
// real factors act end by end, so that a - a = 0 and a / a = 1. Only the product of two intervals mixes the ends.
import { OPERATIONS, type Expression } from '@thermolag/core/internal';
import type { Quantity, State } from '@thermolag/core/toolkit';

export type Pair<End> = readonly [End, End];
export type Product = (a: Pair<number>, b: Pair<number>) => Pair<number>;

export function atEachEnd<End>(valueAt: (end: 0 | 1) => End): Pair<End> {
  return [valueAt(0), valueAt(1)];
}

export const endByEnd: Product = (a, b) => [a[0] * b[0], a[1] * b[1]];

/** The table of Kaucher (1980), written with each end's positive and negative part. It extends the classical product. */
export const kaucher: Product = (a, b) => {
  const { max } = Math;
  const part = (x: number, y: number): number => max(x, 0) * max(y, 0);
  return [
    max(part(a[0], b[0]), part(-a[1], -b[1])) - max(part(a[1], -b[0]), part(-a[0], b[1])),
    max(part(a[1], b[1]), part(-a[0], -b[0])) - max(part(a[0], -b[1]), part(-a[1], b[0])),
  ];
};

/** A value of the problem as an interval, given the two ends of the fields. */
export interface Directed {
  /** It reads no uncertain parameter and no field. */
  readonly isReal: boolean;
  /** It holds a product of two intervals. */
  readonly mixes: boolean;
  at(states: Pair<State>, product: Product): Pair<number>;
}

export function applied(operation: (...operands: number[]) => number, ...operands: Directed[]): Directed {
  return {
    isReal: operands.every(({ isReal }) => isReal),
    mixes: operands.some(({ mixes }) => mixes),
    at(states, product) {
      const [a, b, c] = operands.map((operand) => operand.at(states, product));
      return [operation(a[0], b?.[0], c?.[0]), operation(a[1], b?.[1], c?.[1])];
    },
  };
}

export function times(a: Directed, b: Directed): Directed {
  if (a.isReal || b.isReal) return applied(OPERATIONS['*'], a, b);
  return { isReal: false, mixes: true, at: (states, product) => product(a.at(states, product), b.at(states, product)) };
}

/** Undefined where the two ends are not the same formula but for their numbers. */
function ofFormula(low: Expression, high: Expression): Directed | undefined {
  if (typeof low === 'number' && typeof high === 'number') {
    const ends = [low, high] as const;
    return { isReal: low === high, mixes: false, at: () => ends };
  }
  if (typeof low === 'string' && low === high)
    return { isReal: 'xyzrt'.includes(low), mixes: false, at: (states) => [states[0][low], states[1][low]] };
  if (typeof low !== 'object' || typeof high !== 'object' || low.operator !== high.operator) return undefined;
  const operands = low.operands.map((operand, i) => ofFormula(operand, high.operands[i]));
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  return low.operator === '*' ? times(operands[0], operands[1]) : applied(OPERATIONS[low.operator], ...operands);
}

/** From the value as the two ends of the problem have it. A table is a function like any other. */
export function directed([low, high]: Pair<Quantity>): Directed {
  const [first, second] = [low, high].map(({ constant, expression }) => constant ?? expression);
  const formula = first !== undefined && second !== undefined ? ofFormula(first, second) : undefined;
  return formula ?? { isReal: false, mixes: false, at: (states) => [low.at(states[0]), high.at(states[1])] };
}
