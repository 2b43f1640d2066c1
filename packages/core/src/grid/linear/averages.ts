import type { Chain } from '@thermolag/linalg';
import type { Jacobian } from '../../balance/jacobian.js';
import type { Links } from '../../balance/term.js';
import { nodeOf, type Lines } from './lines.js';

/** Relative to the diagonal, a loss through a lateral face that is smaller than this is rounding error. */
const ROUNDING = 1e-13;
/** Relative to the mean, the conductance that stands in for none, since a chain cannot be cut. */
const LEAST_CONDUCTANCE = 1e-12;

const sum = (values: Float64Array): number => values.reduce((all, value) => all + value, 0);

/**
 * The Jacobian averaged over the lateral axes into the form M ⊗ B + Σ Kₐ ⊗ Cₐ. M holds the lines' cross-sections, and B
 * couples the slots of a line. Kₐ conducts along lateral axis a, and the diagonal Cₐ weighs it for each slot.
 * A Jacobian of that form, as that of any layered body with uniform properties, is its own average.
 */
export class LateralAverages {
  /** B, in rows of 2 × bandwidth + 1 entries with the diagonal in the middle. */
  readonly band: Float64Array;
  /** Cₐ. */
  readonly weights: readonly Float64Array[];
  /** Kₐ, scaled so that its conductances sum to 1. */
  chains: readonly Chain[] = [];
  /** For each axis and line, the conductances to the next `reach` lines. */
  private readonly conductances: readonly Float64Array[];
  private readonly sections: Float64Array;
  /** The share of a line's entries in B. Lines on lateral faces have none, since they hold those faces' losses. */
  private readonly shares: Float64Array;

  /** `local` is work space over all unknowns, in which `update` forms the diagonal without lateral conduction. */
  constructor(
    private readonly jacobian: Jacobian,
    private readonly lines: Lines,
    private readonly local: Float64Array,
  ) {
    const { axes, count, length, bandwidth } = lines;
    this.band = new Float64Array(length * (2 * bandwidth + 1));
    this.weights = axes.map(() => new Float64Array(length));
    this.conductances = axes.map(({ reach }) => new Float64Array(count * reach));
    this.sections = new Float64Array(count).map((_, line) =>
      axes.reduce((section, axis) => section * axis.masses[nodeOf(axis, line)], 1),
    );
    const inner = this.sections.map((section, line) => (this.facesOf(line) === 0 ? section : 0));
    const innerSection = sum(inner);
    this.shares = inner.map((section) => (section > 0 ? 1 / innerSection : 0));
  }

  update(): void {
    const { band, local, shares } = this;
    const { count, length, bandwidth } = this.lines;
    for (const values of [band, ...this.weights, ...this.conductances]) values.fill(0);
    local.set(this.jacobian.diagonal);
    for (const links of this.jacobian.links) this.addLinks(links);
    for (let line = 0; line < count; line++) {
      for (let slot = 0, at = bandwidth; slot < length; slot++, at += 2 * bandwidth + 1) {
        band[at] += shares[line] * local[line * length + slot];
      }
    }
    this.chains = this.lines.axes.map((_, axis) => this.finishAxis(axis));
  }

  /** On how many lateral faces a line lies. */
  private facesOf(line: number): number {
    return this.lines.axes.filter((axis) => nodeOf(axis, line) % (axis.masses.length - 1) === 0).length;
  }

  private addLinks({ from, to, forward, backward }: Links): void {
    const { band, local, shares, weights, conductances } = this;
    const { axes, length, bandwidth } = this.lines;
    const width = 2 * bandwidth + 1;
    const plane = axes[0].masses.length * length;
    for (let e = 0, line = 0; e < from.length; e++) {
      const reach = to[e] - from[e];
      const first = Math.min(from[e], to[e]);
      // Links mostly follow one another along a line, which spares the division.
      if (first < line * length || first >= (line + 1) * length) line = Math.floor(first / length);
      const slot = first - line * length;
      if (Math.abs(reach) < length) {
        const row = from[e] - line * length;
        band[row * width + bandwidth + reach] += shares[line] * forward[e];
        band[(row + reach) * width + bandwidth - reach] += shares[line] * backward[e];
      } else {
        const axis = Math.abs(reach) < plane ? 0 : 1;
        const apart = (Math.abs(reach) / (axis === 0 ? length : plane)) | 0;
        const conductance = -(forward[e] + backward[e]) / 2;
        weights[axis][slot] += conductance;
        conductances[axis][line * axes[axis].reach + apart - 1] += conductance;
        local[from[e]] += forward[e];
        local[to[e]] += backward[e];
      }
    }
  }

  /** Turns the sums over one axis's links into Kₐ and Cₐ. */
  private finishAxis(index: number): Chain {
    const axis = this.lines.axes[index];
    const { masses, reach, heldEnds } = axis;
    const sums = new Float64Array(masses.length * reach);
    this.conductances[index].forEach(
      (conductance, at) => (sums[nodeOf(axis, Math.floor(at / reach)) * reach + (at % reach)] += conductance),
    );
    const total = sum(sums);
    const across = sum(this.sections) / sum(masses);
    this.weights[index].forEach((weight, slot, weights) => (weights[slot] = weight / across));
    const [first, last] = heldEnds.map((held, side) => {
      if (held) return Infinity;
      return total > 0 ? (this.faceLoss(index, side) * across) / total : 0;
    });
    const least = LEAST_CONDUCTANCE / masses.length;
    const conductances = sums
      .slice(0, -reach)
      .map((conductance, at) => Math.max(at % reach === 0 ? least : -Infinity, conductance / total || 0));
    return { masses, reach, conductances, ends: [first, last] };
  }

  /** By how much the diagonal on a lateral face exceeds that just inside, over unit measure of any other lateral axis. */
  private faceLoss(index: number, side: number): number {
    const { local, sections, jacobian } = this;
    const { axes, count, length } = this.lines;
    const { masses, stride } = axes[index];
    const [end, inward] = side === 0 ? [0, stride] : [masses.length - 1, -stride];
    let [loss, diagonal, measure] = [0, 0, 0];
    for (let line = 0; line < count; line++) {
      if (nodeOf(axes[index], line) !== end || this.facesOf(line) > 1) continue;
      const ratio = sections[line] / sections[line + inward];
      for (let i = line * length; i < (line + 1) * length; i++) {
        loss += local[i] - ratio * local[i + inward * length];
        diagonal += jacobian.diagonal[i];
      }
      measure += sections[line] / masses[end];
    }
    return loss > ROUNDING * Math.abs(diagonal) ? loss / measure : 0;
  }
}
