/** The polynomials that are each 1 at one node, with their slopes, in arrays that every evaluation reuses. */
export class Lagrange {
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly nodes: Float64Array;
  private readonly factors: Float64Array;
  private last = NaN;

  constructor(nodes: readonly number[]) {
    this.nodes = Float64Array.from(nodes);
    this.factors = this.nodes.map((node) =>
      nodes.reduce((all, other) => (other === node ? all : all / (node - other)), 1),
    );
    this.values = new Float64Array(nodes.length);
    this.slopes = new Float64Array(nodes.length);
  }

  at(x: number): this {
    if (x === this.last) return this;
    this.last = x;
    const { nodes, values, slopes, factors } = this;
    // Each is the product over the nodes before its own, times that over the nodes after it.
    for (let i = 0, product = 1, slope = 0; i < nodes.length; i++) {
      values[i] = product;
      slopes[i] = slope;
      slope = slope * (x - nodes[i]) + product;
      product *= x - nodes[i];
    }
    for (let i = nodes.length - 1, product = 1, slope = 0; i >= 0; i--) {
      slopes[i] = factors[i] * (slopes[i] * product + values[i] * slope);
      values[i] *= factors[i] * product;
      slope = slope * (x - nodes[i]) + product;
      product *= x - nodes[i];
    }
    return this;
  }
}
