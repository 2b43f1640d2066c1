// The points of an outline, an extrusion or a body from a file. Cells serve only to place them and to tell which can
// see each other, so that no neighbour is taken from across a notch.
import { SolveError, type Point, type Problem, type RunContext } from '@thermolag/core';
import {
  dot,
  extentOf,
  extrude,
  locatorOf,
  range,
  referenceOf,
  refine,
  verticesOfSide,
  type CellMesh,
} from '@thermolag/core/internal';
import { normalOn, parametersOf, sidesOf, sizeAt } from '@thermolag/core/potential';
import { gradedAxis } from '@thermolag/core/toolkit';
import { scatter } from '../plane.js';
import { landscapeOf } from '../sizes.js';
import type { Cloud, Side } from './cloud.js';

/** By dimension, the points across a local length at level 0. */
const DENSITY = [0, 0, 2.2, 1.2];
/** Normals with a larger product than this belong to one smooth face. */
const SMOOTH = Math.cos(Math.PI / 5);
/** A point of an outline may lie this part of its size outside it. */
const SLACK = 2e-6;

function heightsOf(problem: Problem, run: RunContext, height: number, level: number): number[] {
  const { features } = landscapeOf(problem, run);
  const [probe] = Object.values(problem.output.probes);
  const upright = features.filter(({ axes }) => axes.join() === '2');
  const foci = [0, height].map((at) => ({
    at,
    length: Math.min(height / 3, sizeAt(upright, probe.with(2, at)) / 2.5),
  }));
  const spots = features.flatMap(({ axes, stretches }) =>
    axes.includes(2) ? stretches.map(({ from, size }) => ({ at: from.at(-1)!, length: size / 2.5 })) : [],
  );
  return [...gradedAxis({ breaks: [0, height], foci: [...foci, ...spots], bands: [] }, level, 0.35).nodes];
}

/** `check` is told each number of points before they are made. */
export function pointsOf(
  problem: Problem,
  run: RunContext,
  level: number,
  tolerance: number,
  check: (count: number) => void,
): CellMesh {
  const { geometry } = problem;
  const dimension = geometry.coordinates.length;
  let mesh =
    geometry.shape === 'mesh'
      ? geometry.mesh
      : scatter(problem, run, DENSITY[dimension], Math.min(0.3, (dimension === 2 ? 20 : 100) * tolerance));
  const heights = geometry.shape === 'extrusion' ? heightsOf(problem, run, geometry.height!, level) : undefined;
  check(mesh.vertices.length * 2 ** (mesh.dimension * level) * (heights?.length ?? 1) * (level > 0 ? 0.7 : 1));
  for (let i = 0; i < level; i++) mesh = refine(mesh);
  return heights ? extrude(mesh, heights) : mesh;
}

function sidesAtVertices(mesh: CellMesh): Side[][] {
  const found = mesh.vertices.map((): { names: readonly string[]; normal: Point }[] => []);
  const unit = (vector: Point): Point => vector.map((x) => x / Math.hypot(...vector));
  sidesOf(mesh).forEach((side, i) => {
    const { cell, side: which, names } = mesh.boundary[i];
    verticesOfSide(mesh.cells[cell], which).forEach((vertex, corner) => {
      // A triangle's last corner is a collapsed side, where it has no normal.
      const inside = referenceOf(side.shape).vertices[corner].map((x) => x + 1e-7 * (0.3 - x));
      const normal = unit(normalOn(side, parametersOf(side.shape, inside)));
      const same = found[vertex].find(
        (own) => own.names.join() === names.join() && dot(unit(own.normal), normal) > SMOOTH,
      );
      if (same) same.normal = same.normal.map((x, axis) => x + normal[axis]);
      else found[vertex].push({ names, normal });
    });
  });
  return found.map((sides) => sides.map(({ names, normal }) => ({ names, normal: unit(normal) })));
}

export function scatteredCloud(mesh: CellMesh): Cloud {
  const neighbours = mesh.vertices.map((): number[] => []);
  for (const { vertices } of mesh.cells)
    for (const a of vertices)
      for (const b of vertices) if (a !== b && !neighbours[a].includes(b)) neighbours[a].push(b);
  const sides = sidesAtVertices(mesh);
  const members = range(mesh.vertices.length).map((i) => ({
    point: mesh.vertices[i],
    unknown: i,
    neighbours: neighbours[i],
    sides: sides[i],
  }));
  let locate: ReturnType<typeof locatorOf> | undefined;
  return {
    parts: [{ material: mesh.cells[0].material, members }],
    unknowns: members.length,
    around(point) {
      const found = (locate ??= locatorOf(mesh, SLACK * extentOf(mesh)))(point);
      if (!found) throw new SolveError('diverged', `No points surround [${point.join(', ')}].`);
      return { part: 0, members: mesh.cells[found.cell].vertices };
    },
  };
}
