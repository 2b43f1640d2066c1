// The mesh on which a solution is read, to show or measure it in a body that has no layers.
import { refineWhere } from '../geometry/bisection.js';
import { diameterOf, distanceBetween } from '../geometry/box-tree.js';
import { meanOf } from '../geometry/cell-map.js';
import { REFERENCE_CELLS, type Cell, type CellKind, type CellMesh } from '../geometry/cell-mesh.js';
import { extrude } from '../geometry/extrude.js';
import { imageOf, middleOf } from '../geometry/gmsh/places.js';
import { outlineOf } from '../geometry/outline.js';
import { refine, splitQuadrilaterals } from '../geometry/refine.js';
import { thinned } from '../geometry/sample.js';
import { verticesOfSide } from '../geometry/sides.js';
import { triangulate } from '../geometry/triangulate.js';
import { restingState, varyingValues } from '../physics/inventory.js';
import { spotsOf } from '../physics/spots.js';
import type { MeshedGeometry, MeshGeometry, OutlineGeometry, Point } from '../problem/geometry-types.js';
import type { Material, Problem } from '../problem/types.js';

/** Toward a spot, cells shrink to this part of the body's size. */
const FINEST = 1 / 200;
const MOST_SPOTS = 12;

/** A side on a curve bulges by no more than this part of its length, which is a turn of 11 degrees. */
const BULGE = 0.025;
const MOST_ROUNDINGS = 8;

/** A point on an interface is read this part of the way toward the centre of its cell. */
const NUDGE = 1e-7;

/** The middles of the spots in the problem's formulas. */
function spotsIn(problem: Problem): Point[] {
  const state = restingState(problem, Object.values(problem.output.probes)[0]);
  const centres = varyingValues(problem).flatMap((value) => spotsOf(problem, value, state));
  return thinned(centres, MOST_SPOTS).map((centre) => problem.geometry.coordinates.map((name) => centre[name]));
}

/** Bisects triangles or tetrahedra until none is wanted. `wantedIn` is asked again after each pass. */
function refineWhile(mesh: CellMesh, wantedIn: (mesh: CellMesh) => number[], passes = Infinity): CellMesh {
  const wanted = new Set(passes > 0 ? wantedIn(mesh) : []);
  if (wanted.size === 0) return mesh;
  const finer = refineWhere(mesh, (_, index) => wanted.has(index));
  return refineWhile(finer, wantedIn, passes - 1);
}

function gradedToward(spots: readonly Point[], coarse: CellMesh): CellMesh {
  if (spots.length === 0 || coarse.cells.some(({ vertices }) => vertices.length > coarse.dimension + 1)) return coarse;
  const finest = FINEST * diameterOf(coarse.vertices);
  return refineWhile(coarse, ({ cells, vertices }) =>
    [...cells.keys()].filter((cell) => {
      const corners = cells[cell].vertices.map((vertex) => vertices[vertex]);
      const [centre, diameter] = [meanOf(corners), diameterOf(corners)];
      return diameter > finest && spots.some((spot) => distanceBetween(centre, spot) < diameter / 2);
    }),
  );
}

/** The cells of a plane mesh whose chord is a poor likeness of the boundary. */
function bulging(mesh: CellMesh): number[] {
  return mesh.boundary.flatMap((facet) => {
    const ends = verticesOfSide(mesh.cells[facet.cell], facet.side).map((vertex) => mesh.vertices[vertex]);
    return distanceBetween(middleOf(mesh, facet), meanOf(ends)) > BULGE * diameterOf(ends) ? facet.cell : [];
  });
}

function ofOutline(geometry: OutlineGeometry, spots: readonly Point[], across: number): CellMesh {
  const { height } = geometry;
  const length = outlineOf(geometry).size / across;
  const triangles = triangulate(geometry, () => 1.5 * length);
  const plane = gradedToward(spots, refineWhile(triangles, bulging, MOST_ROUNDINGS));
  if (!height) return plane;
  const layers = Math.ceil(Math.min(across, Math.max(across / 3, height / length)));
  const shares = [...Array.from({ length: layers + 1 }, (_, i) => i / layers), ...spots.map(([, , z]) => z / height)];
  const sorted = shares.sort((a, b) => a - b);
  const distinct = sorted.filter((share, i) => i === 0 || (share - sorted[i - 1] > FINEST && share < 1 - FINEST));
  return extrude(
    plane,
    [...distinct, 1].map((share) => share * height),
  );
}

function ofMeshFile({ mesh }: MeshGeometry, spots: readonly Point[], across: number): CellMesh {
  let fine = mesh.dimension === 2 ? splitQuadrilaterals(mesh) : mesh;
  while (fine.cells.length < 2 * (across / 1.5) ** mesh.dimension) fine = refine(fine);
  return gradedToward(spots, fine);
}

/** Gives each material vertices of its own, so that a jump stays a jump. */
function separated(mesh: CellMesh): CellMesh {
  const vertices: Point[] = [];
  const copies = new Map<Material, number[]>();
  const cells = mesh.cells.map((cell): Cell => {
    const own = copies.get(cell.material) ?? copies.set(cell.material, []).get(cell.material)!;
    return { ...cell, vertices: cell.vertices.map((old) => (own[old] ??= vertices.push(mesh.vertices[old]) - 1)) };
  });
  return { ...mesh, vertices, cells };
}

/**
 * Fills the body with about this many cells across, and finer ones along arcs and at spots. A plane mesh has triangles
 * only. A mesh file is never coarsened.
 */
export function samplingMesh(problem: Problem, geometry: MeshedGeometry, across: number): CellMesh {
  const spots = spotsIn(problem);
  return geometry.shape === 'mesh'
    ? separated(ofMeshFile(geometry, spots, across))
    : ofOutline(geometry, spots, across);
}

export function hasInterfaces({ cells }: CellMesh): boolean {
  return cells.some(({ material }) => material !== cells[0].material);
}

/** A point of a reference cell, moved off its sides so that it reads this cell's material. */
export function nudged(kind: CellKind, reference: Point): Point {
  const centre = meanOf(REFERENCE_CELLS[kind].vertices);
  return reference.map((x, axis) => x + NUDGE * (centre[axis] - x));
}

/** Where to read the values of each vertex from the one numbered `first` on. */
export function readsOf(mesh: CellMesh, first = 0): Point[] {
  if (!hasInterfaces(mesh)) return mesh.vertices.slice(first);
  const reads: Point[] = [];
  mesh.cells.forEach(({ kind, vertices }, cell) => {
    REFERENCE_CELLS[kind].vertices.forEach((reference, corner) => {
      if (vertices[corner] >= first) reads[vertices[corner] - first] ??= imageOf(mesh, cell, nudged(kind, reference));
    });
  });
  return reads;
}
