import type { Problem } from '@thermolag/core';
import { evenAxis, faceName, metricOf, type CellMap } from '@thermolag/core/internal';
import {
  gradedAxis,
  layerIndexAt,
  planMesh,
  scheduleOf,
  shortestAge,
  type LayeredGeometry,
} from '@thermolag/core/toolkit';
import type { Body, Patch, Side } from './body.js';
import { combinations, upTo } from './element.js';

type Box = LayeredGeometry['extent'];

/** The elements for each cell that a grid of differences would have. Every halving of the smallest costs fourfold. */
const FINENESS = 0.25;

/** A grid of differences has two cells or more between breaks, but one element does for a thin layer. */
function gradedCuts(plan: Parameters<typeof gradedAxis>[0]): number[] {
  const { nodes, breaks } = gradedAxis(plan, 2);
  const starts = breaks.slice(1).flatMap((last, i) => {
    const cells = last - breaks[i];
    const count = Math.max(1, Math.round((FINENESS * cells) / 4));
    return upTo(count).map((k) => nodes[breaks[i] + Math.round((k * cells) / count)]);
  });
  return [...starts, nodes[nodes.length - 1]];
}

function boxMap(box: Box): CellMap {
  return (reference, position, jacobian) => {
    jacobian.fill(0);
    for (let axis = 0; axis < box.length; axis++) {
      const width = box[axis][1] - box[axis][0];
      position[axis] = box[axis][0] + width * reference[axis];
      jacobian[axis * box.length + axis] = width;
    }
  };
}

const fractionOf = (at: number, [from, to]: Box[number]): number => (at - from) / (to - from);

/** A patch for each layer, with elements graded toward the problem's own lengths, or with so many even ones. */
export function layeredBody(problem: Problem, geometry: LayeredGeometry, elements?: number): Body {
  const { layers, extent, depthAxis, coordinates } = geometry;
  const axes = planMesh(problem, geometry, shortestAge(problem, scheduleOf(problem))).map((plan) =>
    elements ? Array.from(evenAxis(plan, elements, 0).nodes) : gradedCuts(plan),
  );
  const boxes = layers.map(({ from, to }): Box => extent.with(depthAxis, [from, to]));
  // The planes that bound the layers are counted along the depth, twice at a contact.
  let plane = -1;
  const patches = layers.map(({ material, contactResistance }, i): Patch => {
    plane += contactResistance ? 2 : 1;
    const corners = combinations(extent.map(() => [0, 1])).map((ends) =>
      ends.reduce((vertex, end, axis) => vertex + (axis === depthAxis ? 2 * (plane + end) : end), 0),
    );
    const cuts = boxes[i].map((stretch, axis) =>
      axes[axis].filter((at) => at >= stretch[0] && at <= stretch[1]).map((at) => fractionOf(at, stretch)),
    );
    return { material, map: boxMap(boxes[i]), corners, cuts, axial: coordinates[0] === 'r' && boxes[i][0][0] === 0 };
  });
  const { area } = metricOf(geometry, 0);
  const across = (patch: number, end: 0 | 1): Side => ({ patch, axis: depthAxis, end });
  return {
    patches,
    faces: upTo(extent.length).flatMap((axis) =>
      ([0, 1] as const).flatMap((end) =>
        (axis === depthAxis ? [end * (layers.length - 1)] : upTo(layers.length)).map((patch) => ({
          patch,
          axis,
          end,
          name: faceName(geometry, axis, end),
        })),
      ),
    ),
    contacts: layers.flatMap(({ contactResistance: resistance }, i) =>
      resistance ? { sides: [across(i - 1, 1), across(i, 0)], resistance } : [],
    ),
    rough: false,
    girth: (position) => area(position[0]),
    locate(point) {
      const patch = layerIndexAt(layers, point[depthAxis]);
      return { patch, reference: boxes[patch].map((stretch, axis) => fractionOf(point[axis], stretch)) };
    },
  };
}
