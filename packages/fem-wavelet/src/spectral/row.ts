import { Lobatto, type Metric, type Stretch } from '@thermolag/core/internal';

/** An interval of an axis, with the degree of the polynomials on it. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly degree: number;
}

export interface Element extends Span {
  readonly basis: Lobatto;
  /** The number of its first node in the row. */
  readonly first: number;
  /** Half its length: dx/dξ. */
  readonly half: number;
  /** The weights of its quadrature over volume, which are the diagonal of its mass matrix. */
  readonly masses: readonly number[];
}

const placeIn = ({ from, to }: Span, xi: number): number => (xi === 1 ? to : from + ((to - from) * (xi + 1)) / 2);

function elementOn(span: Span, first: number, { area }: Metric): Element {
  const { from, to, degree } = span;
  const half = (to - from) / 2;
  // At r = 0 the area is a power of r, which goes into the quadrature's weight.
  const power = area(from) === 0 ? Math.round(Math.log2(area(to) / area(half))) : 0;
  const basis = Lobatto.of(degree, power);
  const areaAt = (xi: number): number => {
    if (power > 0) return area(to);
    // Two nodes cannot integrate r², so they take ∫ℓᵢ area by Simpson's rule.
    return degree === 1 ? (area(placeIn(span, xi)) + 2 * area(from + half)) / 3 : area(placeIn(span, xi));
  };
  const masses = basis.nodes.map((xi, i) => half * basis.weights[i] * areaAt(xi));
  return { from, to, degree, basis, first, half, masses };
}

/** The elements of an axis from one break to the next. Neighbours share a node. */
export class ElementRow implements Stretch {
  readonly elements: Element[] = [];
  readonly nodes: number[];
  readonly lengths = [0];
  readonly masses = [0];

  constructor(spans: readonly Span[], metric: Metric) {
    const { elements, lengths, masses } = this;
    this.nodes = [spans[0].from];
    for (const span of spans) {
      const element = elementOn(span, this.nodes.length - 1, metric);
      const { basis, first, half } = element;
      elements.push(element);
      for (let i = 0; i <= span.degree; i++) {
        this.nodes[first + i] = placeIn(span, basis.nodes[i]);
        lengths[first + i] = (i > 0 ? 0 : lengths[first]) + half * basis.lengths[i];
        masses[first + i] = (i > 0 ? 0 : masses[first]) + element.masses[i];
      }
    }
  }

  get cells(): [number, number][] {
    const cells: [number, number][] = [];
    for (const element of this.elements) {
      let from = element.from;
      for (const xi of [...element.basis.cuts, 1]) cells.push([from, (from = placeIn(element, xi))]);
    }
    return cells;
  }

  share(integrals: number[]): number[] {
    const loads = this.masses.map(() => 0);
    let cell = 0;
    for (const { basis, first } of this.elements) {
      for (const shares of basis.shares) {
        for (let i = 0; i < shares.length; i++) loads[first + i] += shares[i] * integrals[cell];
        cell++;
      }
    }
    return loads;
  }

  interpolation(x: number): ReturnType<Stretch['interpolation']> {
    const { elements } = this;
    let [low, high] = [0, elements.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (x <= elements[middle].to) high = middle;
      else low = middle + 1;
    }
    const { basis, first, from, half } = elements[low];
    const xi = Math.max(-1, Math.min(1, (x - from) / half - 1));
    if (Math.abs(xi) === 1) return { first: xi < 0 ? first : first + basis.degree, weights: [1] };
    return { first, weights: basis.valuesAt(xi) };
  }

  attenuate(light: number, mu: Float64Array, inward: boolean, absorbed: Float64Array): number {
    absorbed.fill(0);
    for (const element of inward ? this.elements.toReversed() : this.elements)
      light = attenuateIn(element, light, mu, inward, absorbed);
    return light;
  }
}

/** Q = I μ exp(-∫μ) at the nodes, scaled so that the element takes up just what the light loses in it. */
function attenuateIn(element: Element, light: number, mu: Float64Array, inward: boolean, out: Float64Array): number {
  const { basis, first, half, masses } = element;
  const { length } = masses;
  const depthTo = (node: number): number => {
    let depth = 0;
    for (let j = 0; j < length; j++) depth += half * basis.integrals[node * length + j] * mu[first + j];
    return Math.max(0, depth);
  };
  const thickness = depthTo(length - 1);
  const powers = masses.map((_, i) => mu[first + i] * Math.exp(inward ? depthTo(i) - thickness : -depthTo(i)));
  const found = powers.reduce((sum, power, i) => sum + half * basis.lengths[i] * power, 0);
  const lost = -light * Math.expm1(-thickness);
  for (let i = 0; i < length && found > 0; i++) out[first + i] += (masses[i] * powers[i] * lost) / found;
  return light - lost;
}
