// The first mesh of each shape of body, and how it is refined.
import type { Point, Problem } from '@thermolag/core';
import {
  boundsOf,
  cellDiameter,
  diameterOf,
  extrude,
  meanOf,
  referenceOf,
  landmarksAlong,
  outlineOf,
  refine,
  refineWhere,
  triangulate,
  type CellMesh,
} from '@thermolag/core/internal';
import { isLayered, type LayeredGeometry } from '@thermolag/core/toolkit';
import { domainOf, type Domain } from '../../galerkin/domain.js';
import { sizeField } from '../../galerkin/mesh/plan.js';
import { layeredDomain, withMiddles } from '../../galerkin/mesh/tensor.js';
import { AXES } from '../space.js';
import { cutAxis, evened, graded, merged, type Mark } from './axis.js';
import type { Focus, Layout } from './layout.js';
import { withRows } from './rows.js';

/** Around a beam or a peak: the nodes, in its widths from the middle, and the growth of the cells beyond. */
const PEAK = { nodes: [0, -0.55, 0.55, -1.3, 1.3, -2.4, 2.4], growth: 4 };

/** The rows of thin cells in a plane mesh and among tetrahedra, and the cells up to which peaks are followed there. */
const MOST = { planeRows: 4, rows: 2, cells: 1500 };

/** Stresses need a finer plane mesh than the temperature does. */
const FINENESS = 1.3;

const allAlike = (numbers: readonly number[]): boolean => numbers.every((number) => number === numbers[0]);

/** The foci that lie across an axis. `indexOf` tells a vertex's node on it. */
function marksOf(foci: readonly Focus[], nodes: readonly number[], indexOf: (vertex: number) => number): Mark[] {
  const across = foci.filter(({ vertices }) => allAlike(vertices.map(indexOf)));
  return across.map(({ vertices, ...rest }) => ({ at: nodes[indexOf(vertices[0])], ...rest }));
}

function boxLayout(geometry: LayeredGeometry, axes: readonly number[][]): Layout {
  const strides = [axes[1].length * axes[2].length, axes[2].length, 1];
  const along = (change: (nodes: number[], indexOf: (vertex: number) => number) => number[]): Layout =>
    boxLayout(
      geometry,
      axes.map((nodes, a) => change(nodes, (vertex) => Math.floor(vertex / strides[a]) % nodes.length)),
    );
  return {
    domain: layeredDomain(geometry, axes),
    cut: (cuts) =>
      along((nodes, indexOf) =>
        cutAxis(
          nodes,
          cuts.map(({ vertices, at }) => ({ ends: vertices.map(indexOf), at })),
        ),
      ),
    gradedToward: (foci) => along((nodes, indexOf) => graded(nodes, marksOf(foci, nodes, indexOf))),
    halved: () => along(withMiddles),
  };
}

function extrusionLayout(plane: CellMesh, heights: readonly number[], slack: number): Layout {
  const count = plane.vertices.length;
  const floorOf = (vertex: number): number => Math.floor(vertex / count);
  return {
    domain: domainOf(extrude(plane, heights), slack),
    cut(cuts) {
      const level = cuts.filter(({ vertices }) => allAlike(vertices.map(floorOf)));
      const marked = new Set(level.map(({ cell }) => cell % plane.cells.length));
      const upright = cuts.map(({ vertices, at }) => ({ ends: vertices.map(floorOf), at }));
      return extrusionLayout(
        refineWhere(plane, (_, cell) => marked.has(cell)),
        cutAxis(heights, upright),
        slack,
      );
    },
    gradedToward(foci) {
      const seen = foci.map((focus) => ({ ...focus, vertices: [...new Set(focus.vertices.map((v) => v % count))] }));
      const rows = withRows(
        plane,
        seen.filter(({ vertices }) => vertices.length < 3),
        MOST.planeRows,
      );
      return extrusionLayout(rows, graded(heights, marksOf(foci, heights, floorOf)), slack);
    },
    halved: () => extrusionLayout(refine(plane), withMiddles(heights), slack),
  };
}

const isSimplicial = ({ cells }: CellMesh): boolean => cells.every(({ vertices }) => vertices.length <= 4);

/** Only tetrahedra are refined locally. */
function meshLayout(mesh: CellMesh): Layout {
  const layout: Layout = {
    domain: domainOf(mesh),
    cut(cuts) {
      const marked = new Set(cuts.map(({ cell }) => cell));
      return isSimplicial(mesh) ? meshLayout(refineWhere(mesh, (_, cell) => marked.has(cell))) : layout;
    },
    gradedToward: (foci) => (isSimplicial(mesh) ? meshLayout(withRows(mesh, foci, MOST.rows)) : layout),
    halved: () => meshLayout(refine(mesh)),
  };
  return layout;
}

/** By axis: the beams, and the peaks and jumps of the formulas. A jump has the size Infinity. */
function landmarksOf(problem: Problem): Mark[][] {
  const { low, high } = boundsOf(problem.geometry);
  const beams = problem.sources.flatMap((source) => (source.type === 'laser' && source.beam) || []);
  return AXES.map((axis) => {
    const ofBeams = beams.flatMap(({ shape, radius, center }) => {
      const places = axis === 0 ? [] : shape === 'flat' ? [-1, 0, 1] : [0];
      return places.map((side) => ({ at: center[axis - 1] + side * radius, width: radius }));
    });
    return [...landmarksAlong(problem, (['x', 'y', 'z'] as const)[axis], low[axis], high[axis]), ...ofBeams]
      .filter(({ at, width }) => low[axis] <= at && at <= high[axis] && 2 * width < high[axis] - low[axis])
      .map(({ at, width }) => ({ at, size: width || Infinity, growth: PEAK.growth }));
  });
}

/** A peak runs through the body along the axes on which it has no mark. */
function sizeNear(marks: readonly Mark[][], point: Point, margin = 0): number {
  const sizes = point.flatMap((x, axis) => {
    const peaks = marks[axis].filter(({ size }) => size < Infinity);
    return peaks.length === 0
      ? []
      : Math.min(...peaks.map(({ at, size }) => 2 * size + Math.max(0, Math.abs(x - at) - margin)));
  });
  return sizes.length === 0 ? Infinity : Math.max(...sizes);
}

/** No cell of a box or an extrusion is longer than `largest`, and tetrahedra only if they would be too many. */
export function firstLayout(problem: Problem, largest: number): Layout {
  const { geometry } = problem;
  const marks = landmarksOf(problem);
  const axisThrough = (axis: number, breaks: readonly number[]): number[] => {
    const [from, to, nodes] = [Math.min(...breaks), Math.max(...breaks), [...breaks]];
    for (const { at, size } of marks[axis]) {
      const [places, apart] =
        size < Infinity ? [PEAK.nodes.map((x) => at + x * size), size / 3] : [[at], 1e-6 * (to - from)];
      for (const x of places)
        if (from < x && x < to && nodes.every((node) => Math.abs(node - x) > apart)) nodes.push(x);
    }
    return evened(graded(merged(nodes), marks[axis]), largest);
  };
  if (isLayered(geometry)) {
    const { extent, layers, regions } = geometry;
    const breaksOn = (axis: number): number[] => [
      ...extent[axis],
      ...(axis === geometry.depthAxis ? layers.map(({ to }) => to) : []),
      ...regions.flatMap(({ box }) => box[axis].filter((x) => extent[axis][0] < x && x < extent[axis][1])),
    ];
    return boxLayout(
      geometry,
      AXES.map((axis) => axisThrough(axis, breaksOn(axis))),
    );
  }
  if (geometry.shape !== 'mesh') {
    const ofShape = sizeField(geometry, FINENESS);
    const plane = triangulate(geometry, (point) => Math.min(ofShape(point), 1.5 * largest, sizeNear(marks, point)));
    return extrusionLayout(plane, axisThrough(2, [0, geometry.height!]), outlineOf(geometry).slack);
  }
  let { mesh } = geometry;
  while (isSimplicial(mesh) && mesh.cells.length < MOST.cells) {
    const wanted = mesh.cells.map((cell) => {
      const diameter = cellDiameter(mesh, cell);
      return diameter > 1.5 * Math.min(largest, sizeNear(marks, mesh.vertices[cell.vertices[0]], diameter));
    });
    if (!wanted.includes(true)) break;
    mesh = refineWhere(mesh, (_, cell) => wanted[cell]);
  }
  return meshLayout(mesh);
}

/** Whether a mesh from a file has cells whose nodes lie too far apart for a peak in a formula. */
export function missesPeak(problem: Problem, domain: Domain, degree: number): boolean {
  const marks = problem.geometry.shape === 'mesh' ? landmarksOf(problem) : [];
  if (marks.flat().length === 0) return false;
  const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];
  return domain.cells.some(({ kind }, cell) => {
    const corners = referenceOf(kind).vertices.map((vertex) => {
      domain.mapOf(cell)(vertex, position, jacobian);
      return Array.from(position);
    });
    const diameter = diameterOf(corners);
    return diameter > degree * sizeNear(marks, meanOf(corners), diameter / 2);
  });
}
