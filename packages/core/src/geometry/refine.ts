import { REFERENCE_CELLS, type Cell, type CellKind, type CellMesh } from './cell-mesh.js';
import { childOf, subdivide, type Child } from './subdivide.js';

// A child is written as its corners, and a corner as the parent's vertices of which it is the mean.
/** What is left of a cell when a copy of half its size is cut from each corner. */
const MIDDLES: Readonly<Record<CellKind, readonly string[]>> = {
  triangle: ['12 20 01'],
  quadrilateral: [],
  tetrahedron: ['01 23 02 03', '01 23 03 13', '01 23 13 12', '01 23 12 02'],
  prism: ['12 20 01 15 23 04', '15 23 04 45 53 34'],
  hexahedron: [],
};
const QUADRILATERALS = ['0 01 012 20', '1 12 012 01', '2 20 012 12'];

/** The middle of a tetrahedron is cut along 01-23; these renumberings give its three diagonals. */
const ROTATIONS = [
  [0, 1, 2, 3],
  [0, 2, 3, 1],
  [0, 3, 1, 2],
];

const meansIn = (text: string): number[][] => text.split(' ').map((word) => Array.from(word, Number));

function halvesOf(kind: CellKind, rotation: number): Child[] {
  const vertices = [...REFERENCE_CELLS[kind].vertices.keys()];
  const atCorners = vertices.map((corner) => vertices.map((other) => [corner, other]));
  const rotate = (mean: number[]): number[] => mean.map((vertex) => ROTATIONS[rotation][vertex] ?? vertex);
  const inMiddle = MIDDLES[kind].map((text) => meansIn(text).map(rotate));
  return [...atCorners, ...inMiddle].map((means) => childOf(kind, means));
}

/** Cutting along it keeps the tetrahedra from flattening (Zhang 1995). */
function shortestDiagonal(mesh: CellMesh, { vertices }: Cell): number {
  const lengths = ROTATIONS.map((order) => {
    const [a, b, c, d] = order.map((corner) => mesh.vertices[vertices[corner]]);
    return Math.hypot(...a.map((x, i) => x - c[i] + (b[i] - d[i])));
  });
  return lengths.indexOf(Math.min(...lengths));
}

/** Halves every edge. The children of cell i are the cells from 4i on in two dimensions, and from 8i on in three. */
export function refine(mesh: CellMesh): CellMesh {
  const patterns: Record<string, Child[]> = {};
  return subdivide(mesh, (cell) => {
    const rotation = cell.kind === 'tetrahedron' ? shortestDiagonal(mesh, cell) : 0;
    return (patterns[cell.kind + rotation] ??= halvesOf(cell.kind, rotation));
  });
}

/** Cuts each triangle into three quadrilaterals, and each quadrilateral into four so that they still conform. */
export function quadrangulate(mesh: CellMesh): CellMesh {
  if (mesh.dimension !== 2) throw new RangeError('Only a plane mesh can be cut into quadrilaterals.');
  const ofTriangle = QUADRILATERALS.map((text) => childOf('triangle', meansIn(text), 'quadrilateral'));
  const ofQuadrilateral = halvesOf('quadrilateral', 0);
  return subdivide(mesh, ({ kind }) => (kind === 'triangle' ? ofTriangle : ofQuadrilateral));
}

/** Cuts each quadrilateral into two triangles, which can be refined locally. */
export function splitQuadrilaterals(mesh: CellMesh): CellMesh {
  const halves = ['0 1 2', '0 2 3'].map((text) => childOf('quadrilateral', meansIn(text), 'triangle'));
  return subdivide(mesh, ({ kind }) => (kind === 'quadrilateral' ? halves : undefined));
}
