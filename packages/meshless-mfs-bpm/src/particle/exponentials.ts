// Reads a formula as a sum of terms c x^n exp(k·x) with complex c and k. Such a term is annihilated by a power of
// lap - k·k, so this finds the operators that composite multiple reciprocity needs.
import type { Point } from '@thermolag/core';
import { groupsOf, type Expression } from '@thermolag/core/internal';
import { complex, type Complex } from '@thermolag/linalg';

const { of, add, mul, div, scale, abs, exp } = complex;

export interface Term {
  readonly factor: Complex;
  readonly powers: readonly number[];
  readonly rates: readonly Complex[];
}

export type Sum = readonly Term[];

const AXES = [0, 1, 2];
const HIGHEST_POWER = 16;
const MOST_TERMS = 400;

export const constant = (factor: Complex): Sum => [{ factor, powers: [0, 0, 0], rates: AXES.map(() => of(0)) }];
const scaledBy = (sum: Sum, by: Complex): Sum => sum.map((term) => ({ ...term, factor: mul(term.factor, by) }));
const hasRate = ({ rates }: Term): boolean => rates.some(abs);

/** Joins like terms, and drops those that cancel. */
export function collected(terms: Sum): Sum {
  const keyOf = ({ powers, rates }: Term): string =>
    [...powers, ...rates.flatMap(({ re, im }) => [re, im]).map((x) => x.toPrecision(12))].join();
  return [...groupsOf(terms, keyOf).values()].flatMap((like) => {
    const factor = like.map((term) => term.factor).reduce(add);
    return abs(factor) > 1e-13 * Math.max(...like.map((term) => abs(term.factor))) ? { ...like[0], factor } : [];
  });
}

function productOf(a: Sum, b: Sum): Sum {
  const pair = (first: Term, second: Term): Term => ({
    factor: mul(first.factor, second.factor),
    powers: first.powers.map((n, axis) => n + second.powers[axis]),
    rates: first.rates.map((rate, axis) => add(rate, second.rates[axis])),
  });
  return collected(a.flatMap((first) => b.map((second) => pair(first, second))));
}

/** exp(by × sum), where the sum is linear. */
function exponential(sum: Sum, by: Complex): Sum | undefined {
  const degreeOf = ({ powers }: Term): number => powers.reduce((a, b) => a + b);
  if (sum.some((term) => hasRate(term) || degreeOf(term) > 1)) return undefined;
  const part = (test: (term: Term) => boolean): Complex => mul(by, sum.find(test)?.factor ?? of(0));
  const rates = AXES.map((axis) => part(({ powers }) => powers[axis] === 1));
  return [{ factor: exp(part((term) => degreeOf(term) === 0)), powers: [0, 0, 0], rates }];
}

/** Each function as the sum of factor × exp(rate × argument). */
const PARTS: Readonly<Record<string, readonly (readonly [Complex, Complex])[]>> = {
  exp: [[of(1), of(1)]],
  cosh: [1, -1].map((sign) => [of(0.5), of(sign)]),
  sinh: [1, -1].map((sign) => [of(sign / 2), of(sign)]),
  cos: [1, -1].map((sign) => [of(0.5), of(0, sign)]),
  sin: [1, -1].map((sign) => [of(0, -sign / 2), of(0, sign)]),
};

function reciprocalOf([term, other]: Sum): Sum | undefined {
  if (!term || other || term.powers.some(Boolean)) return undefined;
  return [{ ...term, factor: div(of(1), term.factor), rates: term.rates.map((rate) => scale(rate, -1)) }];
}

function powerOf(base: Sum, n: number): Sum | undefined {
  const factor = n < 0 ? reciprocalOf(base) : base;
  if (!factor || !Number.isInteger(n) || Math.abs(n) > HIGHEST_POWER) return undefined;
  let power = constant(of(1));
  for (let i = 0; i < Math.abs(n) && power.length <= MOST_TERMS; i++) power = productOf(power, factor);
  return power;
}

/** `names` gives the sum that each variable stands for. Undefined where the formula has no such form. */
export function sumOf(expression: Expression, names: Readonly<Record<string, Sum>>): Sum | undefined {
  if (typeof expression === 'number') return collected(constant(of(expression)));
  if (typeof expression === 'string') return names[expression];
  const { operator, operands } = expression;
  const sums = operands.map((operand) => sumOf(operand, names));
  if (sums.some((sum) => !sum || sum.length > MOST_TERMS)) return undefined;
  const [a, b] = sums as Sum[];
  const [base, exponent] = operands;
  switch (operator) {
    case '+':
    case '-':
      return collected([...a, ...scaledBy(b, of(operator === '+' ? 1 : -1))]);
    case '*':
      return productOf(a, b);
    case '/': {
      const inverse = reciprocalOf(b);
      return inverse && productOf(a, inverse);
    }
    case '^':
      if (typeof exponent === 'number') return powerOf(a, exponent);
      return typeof base === 'number' && base > 0 ? exponential(b, of(Math.log(base))) : undefined;
    default: {
      const parts = PARTS[operator]?.map(([factor, rate]) => [factor, exponential(a, rate)] as const);
      return parts?.every(([, sum]) => sum)
        ? collected(parts.flatMap(([factor, sum]) => scaledBy(sum!, factor)))
        : undefined;
    }
  }
}

/** origin + unit × the coordinate along an axis. */
export function coordinate(axis: number, origin: number, unit: number): Sum {
  const [one] = constant(of(unit));
  return collected([...constant(of(origin)), { ...one, powers: one.powers.with(axis, 1) }]);
}

export function derivativeOf(sum: Sum, axis: number): Sum {
  return collected(
    sum.flatMap(({ factor, powers, rates }) => [
      { factor: mul(factor, rates[axis]), powers, rates },
      { factor: scale(factor, powers[axis]), powers: powers.with(axis, Math.max(0, powers[axis] - 1)), rates },
    ]),
  );
}

export function valueOf(sum: Sum, point: Point): number {
  return sum.reduce((total, { factor, powers, rates }) => {
    const exponent = point.reduce((all, x, axis) => add(all, scale(rates[axis], x)), of(0));
    return total + point.reduce((all, x, axis) => all * x ** powers[axis], mul(factor, exp(exponent)).re);
  }, 0);
}

/** A part f of a sum, and then (lap - λ) f, (lap - λ)² f, ... up to the last that is not 0. */
export interface Chain {
  readonly lambda: number;
  readonly members: readonly Sum[];
}

/** Undefined where some λ is not real. */
export function chainsOf(sum: Sum): Chain[] | undefined {
  const lambdaOf = ({ rates }: Term): Complex => {
    const { re, im } = rates.map((rate) => mul(rate, rate)).reduce(add);
    const noise = 1e-12 * rates.reduce((all, rate) => all + abs(rate) ** 2, 0);
    return of(Math.abs(re) > noise ? re : 0, Math.abs(im) > noise ? im : 0);
  };
  if (sum.some((term) => lambdaOf(term).im !== 0)) return undefined;
  return Array.from(groupsOf(sum, (term) => lambdaOf(term).re.toPrecision(11)).values(), (part) => {
    const members: Sum[] = [];
    // k·k cancels against λ, so only the terms in which a power was lowered are left.
    const lowered = (own: Sum): Sum =>
      own.flatMap(({ factor, powers, rates }) =>
        powers.flatMap((n, axis) => [
          { factor: scale(mul(factor, rates[axis]), 2 * n), powers: powers.with(axis, n - 1), rates },
          { factor: scale(factor, n * (n - 1)), powers: powers.with(axis, n - 2), rates },
        ]),
      );
    for (let member: Sum = part; member.length > 0; member = collected(lowered(member))) members.push(member);
    return { lambda: lambdaOf(part[0]).re, members };
  });
}
