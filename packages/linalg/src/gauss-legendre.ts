import { requireWhole } from './errors.js';

interface Rule {
  /** Ascending. */
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const rules = new Map<number, Rule>();

/** Pₙ(x) and its slope, from k Pₖ = (2k − 1) x Pₖ₋₁ − (k − 1) Pₖ₋₂. */
function legendre(n: number, x: number): { value: number; slope: number } {
  let previous = 1;
  let value = x;
  for (let k = 2; k <= n; k++) {
    const next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
    previous = value;
    value = next;
  }
  return { value, slope: (n * (previous - x * value)) / ((1 - x) * (1 + x)) };
}

/** The root of Pₙ that has `index` roots below it, by Newton's method. */
function legendreRoot(n: number, index: number): number {
  if (2 * index + 1 === n) return 0;
  let x = -Math.cos((Math.PI * (index + 0.75)) / (n + 0.5));
  for (let step = Infinity; Math.abs(step) > 1e-15; x -= step) {
    const { value, slope } = legendre(n, x);
    step = value / slope;
  }
  return x;
}

function computeRule(n: number): Rule {
  const nodes = new Float64Array(n);
  const weights = new Float64Array(n);
  for (let i = 0; i < n / 2; i++) {
    const x = legendreRoot(n, i);
    nodes[n - 1 - i] = -x;
    nodes[i] = x;
    weights[i] = weights[n - 1 - i] = 2 / ((1 - x) * (1 + x) * legendre(n, x).slope ** 2);
  }
  return { nodes, weights };
}

/** The n-point Gauss-Legendre rule on [−1, 1], exact to degree 2n − 1. All callers share its arrays: only read them. */
export function gaussLegendre(n: number): Rule {
  let rule = rules.get(n);
  if (!rule) {
    requireWhole('The number of nodes', n, 1);
    rule = computeRule(n);
    rules.set(n, rule);
  }
  return rule;
}
