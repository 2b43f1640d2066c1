import type { LayeredGeometry } from '../problem/geometry-types.js';
import { isLayered, layerIndexAt } from '../problem/layers.js';
import type { Material, Problem } from '../problem/types.js';
import { scheduleOf, shortestAge } from '../time/schedule.js';
import { gradedAxis } from './axis.js';
import { interpolationWeights } from './interpolation.js';
import { planMesh } from './plan.js';

export interface SlabMesh {
  /** From one face to the other, with one on each interface. */
  readonly nodes: Float64Array;
  /** Cell i lies between the nodes i and i + 1. */
  readonly cells: readonly { readonly width: number; readonly material: Material }[];
  /** Of the values at the nodes, with which the list starts. It is of sixth order, and keeps the kink at an interface. */
  interpolate(values: ArrayLike<number>, x: number): number;
}

export function slabOf({ geometry }: Problem): LayeredGeometry {
  if (isLayered(geometry) && geometry.shape === 'slab') return geometry;
  throw new RangeError(`This needs a slab, and the body's shape is ${geometry.shape}. Refuse it in whyNot.`);
}

/** Cells graded toward the lengths that the problem names. Each level halves them. */
export function slabMesh(problem: Problem, level: number): SlabMesh {
  const geometry = slabOf(problem);
  const { layers } = geometry;
  const [plan] = planMesh(problem, geometry, shortestAge(problem, scheduleOf(problem)));
  const { nodes, breaks } = gradedAxis(plan, level);
  return {
    nodes,
    cells: Array.from(nodes.subarray(1), (to, i) => ({
      width: to - nodes[i],
      material: layers[layerIndexAt(layers, (nodes[i] + to) / 2)].material,
    })),
    interpolate(values, x) {
      const stretch = Math.max(
        0,
        breaks.slice(0, -1).findLastIndex((node) => nodes[node] <= x),
      );
      const start = breaks[stretch];
      const { first, weights } = interpolationWeights(nodes.subarray(start, breaks[stretch + 1] + 1), x);
      return weights.reduce((sum, weight, i) => sum + weight * values[start + first + i], 0);
    },
  };
}
