// The points and cells that a VTK file holds, for each kind of body.
import type { Point, Problem, Solution } from '@thermolag/core';
import {
  readsOf,
  samplingAxes,
  samplingMesh,
  type CellKind,
  type MeshedGeometry,
  type SamplingAxis,
} from '@thermolag/core/internal';
import { isLayered, type LayeredGeometry } from '@thermolag/core/toolkit';
import { FIRST_CELLS, followField } from '../field-mesh.js';
import { hottestTime } from '../report/figure.js';
import { gridPoints, pointsPerSecond, timesOf } from '../sampling.js';

export interface VtkGrid {
  readonly points: readonly Point[];
  /** Where to read each point's values. */
  readonly reads: readonly Point[];
  readonly cells: readonly { readonly type: number; readonly corners: readonly number[] }[];
}

const TYPES: Readonly<Record<CellKind | 'line', number>> = {
  line: 3,
  triangle: 5,
  quadrilateral: 9,
  tetrahedron: 10,
  hexahedron: 12,
  prism: 13,
};

/** VTK's order of a box's corners; bit i is set at the upper end of axis i. */
const CORNERS = [0b000, 0b001, 0b011, 0b010, 0b100, 0b101, 0b111, 0b110];

/** Of all cells, only this one does VTK number otherwise than Gmsh. */
const PRISM = [0, 2, 1, 3, 5, 4];

/** Along each axis in one, two and three dimensions. */
const CELLS = [120, 80, 30];

/** About the most points in all files together, and the time to read them. Beyond either, the grid is coarser. */
const MOST = { points: 1e6, seconds: 5 };
const LEAST_CELLS = 12;

/** Each cell's points. No cell joins the two sides of an interface. */
function cellsOf(axes: readonly SamplingAxis[]): number[][] {
  const starts = axes.map(({ nodes }) => [...nodes.keys()].filter((i) => nodes[i] < nodes[i + 1]));
  const pointAt = (start: readonly number[], corner: number): number =>
    start.reduceRight((index, i, axis) => index * axes[axis].nodes.length + i + ((corner >> axis) & 1), 0);
  return gridPoints(starts).map((start) => CORNERS.slice(0, 2 ** axes.length).map((corner) => pointAt(start, corner)));
}

function ofLayers(problem: Problem, geometry: LayeredGeometry, across: number): VtkGrid {
  const axes = samplingAxes(problem, geometry, across);
  const type = [TYPES.line, TYPES.quadrilateral, TYPES.hexahedron][axes.length - 1];
  return {
    points: gridPoints(axes.map(({ nodes }) => nodes)),
    reads: gridPoints(axes.map(({ reads }) => reads)),
    cells: cellsOf(axes).map((corners) => ({ type, corners })),
  };
}

function ofMesh(problem: Problem, geometry: MeshedGeometry, solution: Solution, across: number): VtkGrid {
  const first = samplingMesh(problem, geometry, Math.min(across, FIRST_CELLS));
  const mesh = first.dimension === 2 ? followField(solution, hottestTime(solution), first).mesh : first;
  const cells = mesh.cells.map(({ kind, vertices }) => ({
    type: TYPES[kind],
    corners: kind === 'prism' ? PRISM.map((corner) => vertices[corner]) : vertices,
  }));
  return { points: mesh.vertices, reads: readsOf(mesh), cells };
}

export function vtkGridOf(problem: Problem, solution: Solution): VtkGrid {
  const { geometry } = problem;
  const dimensions = geometry.coordinates.length;
  const times = timesOf(solution);
  const seconds = Math.max(MOST.seconds, solution.stats.seconds);
  const readable = isLayered(geometry) ? seconds * pointsPerSecond(problem, geometry, solution, times[0]) : Infinity;
  const affordable = (Math.min(MOST.points, readable) / times.length) ** (1 / dimensions);
  const across = Math.min(CELLS[dimensions - 1], Math.max(LEAST_CELLS, affordable));
  return isLayered(geometry) ? ofLayers(problem, geometry, across) : ofMesh(problem, geometry, solution, across);
}
