// Gauss's rule along one axis of a piece, crowded toward the place nearest to the target by a sinh (Johnston and
// Elliott, 2005). The product of such rules follows a singularity and the thin layer of the slow wave around it alike.
import { gaussNodes } from '../../mesh/basis.js';
import { Lagrange } from '../base/lagrange.js';
import { PieceMap, type Piece } from './piece.js';

/** All frequencies of one history share it. Otherwise the rules' errors would be noise in s, which grows in time. */
export interface Effort {
  readonly digits: number;
  /** The shortest length over which a kernel fades. */
  readonly layer: number;
  /** The largest wavenumber that has to be followed across a piece. */
  readonly wavenumber: number;
}

const MOST_ORDER = 28;
export const MOST_POINTS = 2 * MOST_ORDER;

/** From this part of a piece's length on, one rule spans it. */
const APART = 0.4;
/** A gap below this part of the finest length is none. */
const TOUCHING = 2e-3;

const rules: ReturnType<typeof gaussNodes>[] = [];

export class Rule {
  count = 0;
  readonly places = new Float64Array(MOST_POINTS);
  readonly weights = new Float64Array(MOST_POINTS);
  /** Each polynomial at all places, times their weights. */
  readonly moments = new Float64Array(16 * MOST_POINTS);

  /** For a target `gap` from the parameter `foot`. `finest` is the least length of the piece or the kernel. */
  lay(foot: number, gap: number, length: number, finest: number, basis: Lagrange, effort: Effort): void {
    const { digits, wavenumber } = effort;
    const polynomial = basis.values.length / 2;
    this.count = 0;
    if (gap >= APART * length) {
      const gain = Math.asinh((2 * gap) / length);
      this.add(polynomial + (1.15 * digits) / gain + (wavenumber * length) / 4 - 0.4, 0, 1, 1e-6, 1);
    } else {
      const touches = gap < TOUCHING * finest;
      for (let end = 0; end < 2; end++) {
        const span = Math.abs(end - foot) * length;
        if (span < 1e-9 * length) continue;
        const crowding = Math.asinh(span / (touches ? finest : gap));
        const order = digits * (touches ? 1.3 + 0.4 * crowding : 0.45 + 0.27 * crowding);
        this.add(polynomial + order + (wavenumber * span) / 4, foot, end, crowding, touches ? 3 : 1);
      }
    }
    for (let i = 0; i < this.count; i++) {
      const { values } = basis.at(this.places[i]);
      for (let b = 0; b < values.length; b++) this.moments[b * this.count + i] = values[b] * this.weights[i];
    }
  }

  private add(wanted: number, from: number, to: number, crowding: number, power: 1 | 3): void {
    const order = Math.min(MOST_ORDER, Math.ceil(wanted));
    const { nodes, weights } = (rules[order] ??= gaussNodes(order - 1));
    const reach = (to - from) / Math.sinh(crowding);
    for (let i = 0; i < order; i++) {
      const t = nodes[i];
      const rise = Math.sinh(crowding * (power === 1 ? t : t * t * t));
      const slope = crowding * Math.sqrt(1 + rise * rise) * (power === 1 ? 1 : 3 * t * t);
      this.places[this.count] = from + reach * rise;
      this.weights[this.count++] = Math.abs(reach) * slope * weights[i];
    }
  }
}

/** For pieces that are all elements or all cells, with the same nodes. */
export class ProductRule {
  readonly axes = [new Rule(), new Rule(), new Rule()];
  private readonly maps: readonly PieceMap[];
  private readonly basis: Lagrange;
  private readonly foot = new Float64Array(3);

  constructor(
    pieces: readonly Piece[],
    private readonly effort: Effort,
  ) {
    this.maps = pieces.map((piece) => new PieceMap(piece));
    this.basis = new Lagrange(pieces[0].nodes);
  }

  /** Lays the rules of a piece for a target, and returns its map. */
  aim(piece: number, x: number, y: number, z: number): PieceMap {
    const { axes, foot, effort } = this;
    const map = this.maps[piece];
    const gap = map.nearest(x, y, z, foot);
    // Halfway to the middle, since a triangle has no width at its tip.
    map.choose((foot[1] + 0.5) / 2, (foot[2] + 0.5) / 2);
    map.place((foot[0] + 0.5) / 2);
    const finest = Math.min(effort.layer, map.stretch(0), map.stretch(1), map.stretch(map.axes - 1));
    for (let axis = 0; axis < map.axes; axis++)
      axes[axis].lay(foot[axis], gap, map.stretch(axis), finest, this.basis, effort);
    return map;
  }
}
