import type { Jacobian } from '../../balance/jacobian.js';
import type { Grid } from '../grid.js';

export interface LateralAxis {
  /** Each node's share of the measure. */
  readonly masses: Float64Array;
  /** From a line to its neighbour along this axis, in lines. */
  readonly stride: number;
  /** Whether every unknown is held on its first and on its last face. */
  readonly heldEnds: readonly boolean[];
}

/** The unknowns as lines along the depth that are all laid out alike: unknown = line × length + slot. */
export interface Lines {
  readonly axes: readonly LateralAxis[];
  readonly count: number;
  readonly length: number;
  /** The longest link within a line. */
  readonly bandwidth: number;
  /** 1 for a slot that is held in every line. */
  readonly heldSlots: Uint8Array;
}

/** A line's node along a lateral axis. */
export function nodeOf({ masses, stride }: Omit<LateralAxis, 'heldEnds'>, line: number): number {
  return Math.floor(line / stride) % masses.length;
}

function lateralAxes({ geometry, axes }: Grid, held: Uint8Array, length: number): LateralAxis[] {
  const lateral: LateralAxis[] = [];
  let stride = 1;
  axes.forEach(({ nodes, breaks, stretches }, axis) => {
    if (axis === geometry.depthAxis) return;
    const masses = new Float64Array(nodes.length);
    stretches.forEach((stretch, i) => stretch.masses.forEach((mass, node) => (masses[breaks[i] + node] += mass)));
    const along = { masses, stride };
    const heldEnds = [0, nodes.length - 1].map((end) => {
      for (let line = 0; line * length < held.length; line++) {
        if (nodeOf(along, line) === end && held.subarray(line * length, (line + 1) * length).includes(0)) return false;
      }
      return true;
    });
    lateral.push({ ...along, heldEnds });
    stride *= nodes.length;
  });
  return lateral;
}

/** Undefined if a link joins different slots of different lines. */
function bandwidthOf({ links }: Jacobian, axes: readonly LateralAxis[], length: number): number | undefined {
  const reaches = axes.map(({ stride }) => stride * length);
  let bandwidth = 0;
  for (const { from, to } of links) {
    for (let e = 0; e < from.length; e++) {
      const reach = Math.abs(to[e] - from[e]);
      if (reaches.includes(reach)) continue;
      if (Math.floor(from[e] / length) !== Math.floor(to[e] / length)) return undefined;
      bandwidth = Math.max(bandwidth, reach);
    }
  }
  return bandwidth;
}

/** Undefined where regions make the lines differ, or a lateral axis has no node between its faces. */
export function linesOf(jacobian: Jacobian, grid: Grid): Lines | undefined {
  const { held } = jacobian;
  const counts = grid.axes.filter((_, axis) => axis !== grid.geometry.depthAxis).map(({ nodes }) => nodes.length);
  const count = counts.reduce((all, nodes) => all * nodes, 1);
  const length = held.length / count;
  if (!Number.isInteger(length) || Math.min(...counts) < 3) return undefined;
  const axes = lateralAxes(grid, held, length);
  const bandwidth = bandwidthOf(jacobian, axes, length);
  if (bandwidth === undefined) return undefined;
  const heldSlots = new Uint8Array(length).fill(1);
  for (let i = 0; i < held.length; i++) heldSlots[i % length] &= held[i];
  return { axes, count, length, bandwidth, heldSlots };
}
