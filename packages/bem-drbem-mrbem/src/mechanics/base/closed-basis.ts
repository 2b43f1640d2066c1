// The polynomials of an element that shares its nodes, which are sums of products of one in u and one in v.
import type { Basis } from '../../mesh/basis.js';
import { Lagrange } from './lagrange.js';

export class ClosedBasis {
  private readonly axes: readonly Lagrange[];
  /** For each link: its factor in v, its place in `line`, and its value. */
  private readonly factors: Int32Array;
  private readonly places: Int32Array;
  private readonly values: Float64Array;
  /** At the last v: for each polynomial, its coefficients in u. Gauss's rules run along such lines. */
  private readonly line: Float64Array;
  private last = NaN;

  constructor(basis: Basis) {
    const { nodes, links } = basis;
    this.axes = [0, 1].map(() => new Lagrange(nodes));
    this.factors = Int32Array.from(links, ([product]) => Math.floor(product / nodes.length));
    this.places = Int32Array.from(
      links,
      ([product, polynomial]) => polynomial * nodes.length + (product % nodes.length),
    );
    this.values = Float64Array.from(links, ([, , value]) => value);
    this.line = new Float64Array(basis.places(0).length * nodes.length);
  }

  /** As `Element.shapes`. */
  write(u: number, v: number, out: Float64Array, offset: number, by?: 0 | 1): void {
    const { axes, line, factors, places, values } = this;
    if (v !== this.last || by === 1) {
      const second = by === 1 ? axes[1].at(v).slopes : axes[1].at(v).values;
      line.fill(0);
      for (let k = 0; k < values.length; k++) line[places[k]] += values[k] * second[factors[k]];
      this.last = by === 1 ? NaN : v;
    }
    const first = by === 0 ? axes[0].at(u).slopes : axes[0].at(u).values;
    for (let at = 0; at < line.length;) {
      let sum = 0;
      for (let i = 0; i < first.length; i++) sum += first[i] * line[at++];
      out[offset++] = sum;
    }
  }
}

const known = new WeakMap<Basis, ClosedBasis>();

export const closedBasisOf = (basis: Basis): ClosedBasis =>
  known.get(basis) ?? known.set(basis, new ClosedBasis(basis)).get(basis)!;
