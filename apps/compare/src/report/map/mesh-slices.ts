// Samples the planes that the heat maps show of a body without layers.
import type { Point, Problem, Solution } from '@thermolag/core';
import {
  diameterOf,
  imageOf,
  locatorOf,
  membershipOf,
  readsOf,
  samplingMesh,
  type CellMesh,
  type Locator,
  type MeshedGeometry,
} from '@thermolag/core/internal';
import { max, sum } from 'd3-array';
import { FIRST_CELLS, followField } from '../../field-mesh.js';
import { hottestTime, shownTimes } from '../figure.js';
import { hottestOf } from '../focus.js';
import { sectionOf } from './section.js';
import { areaOf, triangleLattice } from './triangle-lattice.js';
import type { Pair, Plane } from './types.js';

/** Across a solid: in the mesh that is cut, and in the one that is searched for the hottest place. */
const SOLID_CELLS = { cut: 24, searched: 8 };

/** A plane that cuts less than this part of what the best one does only grazes the body. */
const GRAZING = 0.02;

interface Cut {
  readonly axes: Pair<number>;
  readonly through: Point;
  readonly mesh: CellMesh;
  readonly place?: (point: Point) => Point;
}

/** Moves a point of a chord onto the curved face that it cuts across. */
function intoBody(geometry: MeshedGeometry, solid: CellMesh): (point: Point) => Point {
  const { holds } = membershipOf(geometry);
  const reach = max(solid.cells, ({ vertices }) => diameterOf(vertices.map((vertex) => solid.vertices[vertex])));
  let locate: Locator | undefined;
  return (point) => {
    const found = !holds(point) && (locate ??= locatorOf(solid, reach))(point);
    return found ? imageOf(solid, found.cell, found.reference) : point;
  };
}

/** The xy plane and the larger of the other two, through the hottest place. */
function cutsOfSolid(problem: Problem, geometry: MeshedGeometry, solution: Solution): Cut[] {
  const searched = readsOf(samplingMesh(problem, geometry, SOLID_CELLS.searched));
  const through = hottestOf(problem, solution, searched, hottestTime(solution));
  const solid = samplingMesh(problem, geometry, SOLID_CELLS.cut);
  const settle = intoBody(geometry, solid);
  const cutAlong = (axes: Pair<number>): Cut & { area: number } => {
    const mesh = sectionOf(solid, axes, through);
    const area = sum(mesh.cells, ({ vertices }) => areaOf(vertices.map((vertex) => mesh.vertices[vertex])));
    return { axes, through, mesh, area, place: ([a, b]) => settle(through.with(axes[0], a).with(axes[1], b)) };
  };
  const cuts = [cutAlong([0, 1]), ...[cutAlong([0, 2]), cutAlong([1, 2])].sort((a, b) => b.area - a.area)];
  const largest = Math.max(...cuts.map(({ area }) => area));
  return cuts.filter(({ area }) => area > GRAZING * largest).slice(0, 2);
}

export function sampleMeshPlanes(
  problem: Problem,
  geometry: MeshedGeometry,
  solution: Solution,
  times = shownTimes(solution),
): Plane[] {
  const cuts: Cut[] =
    geometry.coordinates.length === 2
      ? [{ axes: [0, 1], through: [0, 0], mesh: samplingMesh(problem, geometry, FIRST_CELLS) }]
      : cutsOfSolid(problem, geometry, solution);
  const planes = cuts.map(({ axes }): Plane => ({ axes, slices: [] }));
  for (const time of times) {
    cuts.forEach(({ through, mesh: first, place }, i) => {
      const { mesh, samples } = followField(solution, time, first, place);
      planes[i].slices.push({ time, through, lattice: triangleLattice(mesh), samples });
    });
  }
  return planes;
}
