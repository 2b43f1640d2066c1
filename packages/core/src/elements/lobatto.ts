import { gaussLegendre } from '@thermolag/linalg';

/** The Jacobi polynomial of degree n for the weight (1 - x)^a (1 + x)^b, by its three-term recurrence. */
function jacobi(n: number, a: number, b: number, x: number): number {
  let [previous, value] = [1, (a - b + (a + b + 2) * x) / 2];
  for (let k = 2; k <= n; k++) {
    const c = 2 * k + a + b;
    const next = (c - 1) * (c * (c - 2) * x + a * a - b * b) * value - 2 * (k + a - 1) * (k + b - 1) * c * previous;
    [previous, value] = [value, next / (2 * k * (k + a + b) * (c - 2))];
  }
  return n === 0 ? 1 : value;
}

/** Its roots, ascending, by Newton's method with those already found divided out. */
function jacobiRoots(n: number, a: number, b: number): number[] {
  const roots: number[] = [];
  while (roots.length < n) {
    let x = -1;
    for (let step = Infinity; Math.abs(step) > 1e-14; x -= step) {
      const value = jacobi(n, a, b, x);
      const slope = ((n + a + b + 1) / 2) * jacobi(n - 1, a + 1, b + 1, x);
      step = value / (slope - value * roots.reduce((sum, root) => sum + 1 / (x - root), 0));
    }
    roots.push(x);
  }
  return roots;
}

/** The norm on [-1, 1] of the Legendre polynomial of degree n whose leading coefficient is 1. */
function monicNorm(n: number): number {
  let squared = 2;
  for (let k = 1; k <= n; k++) squared *= (k * k) / (4 * k * k - 1);
  return Math.sqrt(squared);
}

/**
 * The Lagrange polynomials ℓᵢ on [-1, 1] through the Gauss-Lobatto nodes for the weight ((1 + x) / 2)^power. A power of
 * 1 or 2 serves the element at r = 0, whose first node would otherwise have no mass (Bernardi, Dauge and Maday, 1999).
 */
export class Lobatto {
  private static readonly known = new Map<string, Lobatto>();

  readonly nodes: readonly number[];
  /** ∫ℓᵢ, without the weight and with it. The second is a rule that is exact to degree 2p - 1. */
  readonly lengths: readonly number[];
  readonly weights: readonly number[];
  /** ℓⱼ'(xᵢ), at i (p + 1) + j. */
  readonly slopes: Float64Array;
  /** ∫ℓⱼ from -1 to xᵢ, likewise. */
  readonly integrals: Float64Array;
  /** Σ roughnessᵢ uᵢ is the norm of the highest Legendre mode in u', with its sign. */
  readonly roughness: readonly number[];
  /** Gauss points cut the element into cells. Of what a cell takes up, node i gets the part `shares[cell][i]`. */
  readonly cuts: readonly number[];
  readonly shares: readonly (readonly number[])[];
  /** Each ℓᵢ's leading coefficient. */
  private readonly leading: readonly number[];

  static of(degree: number, power: number): Lobatto {
    const key = `${degree} ${power}`;
    const basis = Lobatto.known.get(key) ?? new Lobatto(degree, power);
    Lobatto.known.set(key, basis);
    return basis;
  }

  private constructor(
    readonly degree: number,
    power: number,
  ) {
    const nodes = (this.nodes = [-1, ...jacobiRoots(degree - 1, 1, power + 1), 1]);
    this.leading = nodes.map((x, i) => nodes.reduce((all, other, j) => (j === i ? all : all / (x - other)), 1));
    this.lengths = this.integralsTo(1, 0);
    this.weights = this.integralsTo(1, power);
    this.slopes = Float64Array.from(nodes.flatMap((_, i) => this.slopesAtNode(i)));
    this.integrals = Float64Array.from(nodes.flatMap((x) => this.integralsTo(x, 0)));
    this.roughness = this.leading.map((coefficient) => degree * coefficient * monicNorm(degree - 1));
    this.cuts = [...gaussLegendre(degree + 2).nodes];
    this.shares = this.sharesOfCells();
  }

  valuesAt(x: number): number[] {
    const { nodes, leading } = this;
    const hit = nodes.indexOf(x);
    if (hit >= 0) return nodes.map((_, i) => Number(i === hit));
    const terms = nodes.map((node, i) => leading[i] / (x - node));
    const total = terms.reduce((sum, term) => sum + term, 0);
    return terms.map((term) => term / total);
  }

  private slopesAtNode(i: number): number[] {
    const { nodes, leading } = this;
    const slopes = nodes.map((x, j) => (j === i ? 0 : leading[j] / leading[i] / (nodes[i] - x)));
    return slopes.with(i, -slopes.reduce((sum, slope) => sum + slope, 0));
  }

  private integralsTo(end: number, power: number): number[] {
    const { nodes, weights } = gaussLegendre(this.degree + 2);
    const half = (end + 1) / 2;
    const sums = this.nodes.map(() => 0);
    nodes.forEach((node, q) => {
      const x = half * (node + 1) - 1;
      this.valuesAt(x).forEach((value, i) => (sums[i] += half * weights[q] * value * ((1 + x) / 2) ** power));
    });
    return sums;
  }

  /** By parts, ∫Q ℓᵢ = F(1) ℓᵢ(1) - ∫F ℓᵢ' with F = ∫Q, and Gauss's rule needs F only at the cuts. */
  private sharesOfCells(): number[][] {
    const { nodes, slopes, cuts } = this;
    const { weights } = gaussLegendre(cuts.length);
    const shares = [this.valuesAt(1)];
    for (let q = cuts.length - 1; q >= 0; q--) {
      const values = this.valuesAt(cuts[q]);
      const slopeOf = (i: number): number => values.reduce((sum, at, j) => sum + at * slopes[j * nodes.length + i], 0);
      shares.unshift(shares[0].map((share, i) => share - weights[q] * slopeOf(i)));
    }
    return shares;
  }
}
