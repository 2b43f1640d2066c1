// The surface of a solid as flat facets.
import type { Point, Problem } from '@thermolag/core';
import { readsOf, samplingAxes, samplingMesh, verticesOfSide, type MeshedGeometry } from '@thermolag/core/internal';
import { isLayered, type LayeredGeometry } from '@thermolag/core/toolkit';
import { gridPoints } from '../../sampling.js';

export interface Surface {
  readonly points: readonly Point[];
  /** Where to read each point's values. */
  readonly reads: readonly Point[];
  /** The points of each, counterclockwise as seen from outside. */
  readonly facets: readonly (readonly number[])[];
}

function ofBox(problem: Problem, geometry: LayeredGeometry, across: number): Surface {
  const axes = samplingAxes(problem, geometry, across);
  const [points, reads, facets]: [Point[], Point[], number[][]] = [[], [], []];
  for (const [normal, side] of gridPoints([
    [0, 1, 2],
    [0, 1],
  ])) {
    const [first, second] = side ? [(normal + 1) % 3, (normal + 2) % 3] : [(normal + 2) % 3, (normal + 1) % 3];
    const [start, row] = [points.length, axes[first].nodes.length];
    for (const [i, j] of gridPoints([first, second].map((axis) => [...axes[axis].nodes.keys()]))) {
      const index = [0, 0, 0].with(normal, -side).with(first, i).with(second, j);
      points.push(index.map((at, axis) => axes[axis].nodes.at(at)!));
      reads.push(index.map((at, axis) => axes[axis].reads.at(at)!));
      const corner = start + j * row + i;
      const hasArea =
        axes[first].nodes[i] < axes[first].nodes[i + 1] && axes[second].nodes[j] < axes[second].nodes[j + 1];
      if (hasArea) facets.push([corner, corner + 1, corner + row + 1, corner + row]);
    }
  }
  return { points, reads, facets };
}

function ofMesh(problem: Problem, geometry: MeshedGeometry, across: number): Surface {
  const mesh = samplingMesh(problem, geometry, across);
  const facets = mesh.boundary.map(({ cell, side }) => verticesOfSide(mesh.cells[cell], side));
  return { points: mesh.vertices, reads: readsOf(mesh), facets };
}

/** With about this many facets across the body. */
export function surfaceOf(problem: Problem, across: number): Surface {
  const { geometry } = problem;
  return isLayered(geometry) ? ofBox(problem, geometry, across) : ofMesh(problem, geometry, across);
}
