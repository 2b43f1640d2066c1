import type { Element } from './element.js';

/** So many elements are worked on side by side, which more than halves the time for each. The loops below are written for 4. */
const LANES = 4;

/** The power method's steps, and the most by which its result is taken to fall short after them. */
const POWER_STEPS = 40;
const POWER_MARGIN = 1.06;

/** u[target] += factor u[source] in each lane, for one operation after another. */
interface Sweep {
  readonly targets: Int32Array;
  readonly sources: Int32Array;
  readonly factors: Float64Array;
}

function sweep({ targets, sources, factors }: Sweep, u: Float64Array): void {
  for (let k = 0; k < factors.length; k++) {
    const i = targets[k];
    const j = sources[k];
    const factor = factors[k];
    u[i] += factor * u[j];
    u[i + 1] += factor * u[j + 1];
    u[i + 2] += factor * u[j + 2];
    u[i + 3] += factor * u[j + 3];
  }
}

/** f = K u in each lane, for symmetric matrices that are stored up to half of their diagonals. */
function multiply(K: Float64Array, columns: Int32Array, rowEnds: Int32Array, u: Float64Array, f: Float64Array): void {
  f.fill(0);
  for (let row = 0, entry = 0; row < rowEnds.length; row++) {
    const i = LANES * row;
    const u0 = u[i];
    const u1 = u[i + 1];
    const u2 = u[i + 2];
    const u3 = u[i + 3];
    let f0 = 0;
    let f1 = 0;
    let f2 = 0;
    let f3 = 0;
    for (const end = rowEnds[row]; entry < end; entry++) {
      const j = columns[entry];
      const K0 = K[LANES * entry];
      const K1 = K[LANES * entry + 1];
      const K2 = K[LANES * entry + 2];
      const K3 = K[LANES * entry + 3];
      f0 += K0 * u[j];
      f1 += K1 * u[j + 1];
      f2 += K2 * u[j + 2];
      f3 += K3 * u[j + 3];
      f[j] += K0 * u0;
      f[j + 1] += K1 * u1;
      f[j + 2] += K2 * u2;
      f[j + 3] += K3 * u3;
    }
    f[i] += f0;
    f[i + 1] += f1;
    f[i + 2] += f2;
    f[i + 3] += f3;
  }
}

/**
 * The stiffness matrices of all elements, which are never assembled: Table 1 of Yang, Wang, Tian and Chen (2019).
 * A site is a node of one element, and the sites of each element follow those of the one before.
 */
export class Stiffness {
  /** K T at each site, as the last `apply` left it. */
  readonly loads: Float64Array;
  /** Each holds the matrices of LANES elements, entry by entry. */
  private readonly bundles: readonly Float64Array[];
  private readonly unknowns: Int32Array;
  private readonly columns: Int32Array;
  private readonly toCoefficients: Sweep;
  private readonly toNodalLoads: Sweep;
  private readonly u: Float64Array;
  private readonly f: Float64Array;
  private added = 0;

  /** With room for `count` elements. */
  constructor(
    private readonly element: Element,
    readonly count: number,
  ) {
    const { size, columns, transform } = element;
    this.loads = new Float64Array(count * size);
    this.unknowns = new Int32Array(count * size);
    this.bundles = Array.from({ length: Math.ceil(count / LANES) }, () => new Float64Array(LANES * columns.length));
    this.columns = columns.map((column) => LANES * column);
    const targets = Int32Array.from(transform, ({ target }) => LANES * target);
    const sources = Int32Array.from(transform, ({ source }) => LANES * source);
    const factors = Float64Array.from(transform, ({ factor }) => factor);
    this.toCoefficients = { targets, sources, factors };
    this.toNodalLoads = { targets: sources.toReversed(), sources: targets.toReversed(), factors: factors.toReversed() };
    [this.u, this.f] = [new Float64Array(LANES * size), new Float64Array(LANES * size)];
  }

  /** Takes the next element's matrix and the unknowns at its nodes. Returns the element's index. */
  add(matrix: Float64Array, unknowns: Int32Array): number {
    const [bundle, lane] = [this.bundles[Math.floor(this.added / LANES)], this.added % LANES];
    matrix.forEach((value, entry) => (bundle[LANES * entry + lane] = value));
    this.unknowns.set(unknowns, this.added * this.element.size);
    return this.added++;
  }

  /** Sets `loads` for these values, of which `index` gives each site its own. */
  apply(values: Float64Array, index = this.unknowns): void {
    const { u, f, loads, bundles } = this;
    const { size, rowEnds } = this.element;
    for (let bundle = 0; bundle < bundles.length; bundle++) {
      const lanes = Math.min(LANES, this.count - LANES * bundle);
      const first = LANES * bundle * size;
      if (lanes < LANES) u.fill(0);
      for (let lane = 0, site = first; lane < lanes; lane++) {
        // K ignores a constant. Taking one off keeps a uniform temperature exactly so.
        const level = values[index[site]];
        for (let i = lane; i < u.length; i += LANES) u[i] = values[index[site++]] - level;
      }
      sweep(this.toCoefficients, u);
      multiply(bundles[bundle], this.columns, rowEnds, u, f);
      sweep(this.toNodalLoads, f);
      for (let lane = 0, site = first; lane < lanes; lane++) {
        for (let i = lane; i < f.length; i += LANES) loads[site++] = f[i];
      }
    }
  }

  /**
   * At each site, the largest λ with K u = λ M u in its element, given M. No mode of the assembled elements is
   * faster than the fastest of these (Irons, 1970).
   */
  fastestRates(capacities: Float64Array): Float64Array {
    const { loads, count } = this;
    const { size, places } = this.element;
    // The fastest modes change sign from node to node. Uneven sizes keep every symmetry class among them.
    const zigzag = places.map((place, i) => place.reduce((sign, at) => sign * (-1) ** at, 2 + Math.sin(i * i)));
    const mode = loads.map((_, site) => zigzag[site % size]);
    const own = this.unknowns.map((_, site) => site);
    const rates = new Float64Array(count);
    for (let step = 0; step < POWER_STEPS; step++) {
      this.apply(mode, own);
      for (let k = 0; k < count; k++) {
        let [before, after] = [0, 0];
        for (let site = k * size; site < (k + 1) * size; site++) {
          before += capacities[site] * mode[site] ** 2;
          after += loads[site] ** 2 / capacities[site];
        }
        if (after === 0) continue;
        rates[k] = Math.sqrt(after / before);
        for (let site = k * size; site < (k + 1) * size; site++) mode[site] = loads[site] / capacities[site] / rates[k];
      }
    }
    return loads.map((_, site) => POWER_MARGIN * rates[Math.floor(site / size)]);
  }
}
