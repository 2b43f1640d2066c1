import type { Approximation, Problem, RunContext } from '@thermolag/core';
import { outlineOf, refine, triangulate, type CellMesh, type SizeField } from '@thermolag/core/internal';
import { isLayered } from '@thermolag/core/toolkit';
import { elementOf } from '../reference/element.js';
import type { Refinement } from '../refinement.js';
import { checkSize } from '../space.js';
import { dataOf, type Datum } from './data.js';
import { gradedExtrusion } from './extrusion.js';
import { grade, type Graded } from './grade.js';
import { distance } from './measures.js';

/** At fineness 1, no cell of an outline is longer than this part of the body. */
const LARGEST_CELL = 0.6;

/** Nor, beside an arc, than this multiple of the distance from its centre. */
const BESIDE_ARC = 1.5;

type OutlineGeometry = Parameters<typeof triangulate>[0];

export function halved(mesh: CellMesh, times: number, degree: number): CellMesh {
  const entries = mesh.cells.reduce((sum, { kind }) => sum + elementOf(kind, degree).nodes.length ** 2, 0);
  checkSize(entries * 2 ** (mesh.dimension * times));
  return times > 0 ? halved(refine(mesh), times - 1, degree) : mesh;
}

/** Beside a small arc T goes like log r, which polynomials follow only over about the distance from its centre. */
function sizeField(geometry: OutlineGeometry, fineness: number): SizeField {
  const largest = LARGEST_CELL * outlineOf(geometry).size;
  const arcs = [geometry.outline, ...geometry.holes]
    .flat()
    .filter((piece) => piece.kind === 'arc' || piece.kind === 'circle');
  return (point) =>
    arcs.reduce(
      (least, { center, radius }) => Math.min(least, BESIDE_ARC * Math.max(radius, distance(point, center))),
      largest,
    ) / fineness;
}

function graded(problem: Problem, refinement: Refinement, data: readonly Datum[]): Graded {
  const { geometry } = problem;
  if (isLayered(geometry)) throw new RangeError('A layered body has a tensor mesh.');
  if (geometry.shape === 'mesh') return grade(problem, geometry.mesh, refinement, data);
  const plane = triangulate(geometry, sizeField(geometry, refinement.fineness));
  return geometry.height
    ? gradedExtrusion(problem, plane, geometry.height, refinement, data)
    : grade(problem, plane, refinement, data);
}

/** The cells of an outline, an extrusion or a mesh from a file. */
export function planMesh(problem: Problem, refinement: Refinement, run: RunContext): Graded {
  const data = (run.shared?.get(dataOf) as Datum[] | undefined) ?? dataOf(problem);
  run.shared?.set(dataOf, data);
  const coarse = graded(problem, refinement, data);
  return { ...coarse, mesh: halved(coarse.mesh, refinement.halvings, refinement.degree) };
}

/** Adds what a mesh knows of its own shortcomings. A jump within cells is misplaced by a part of their size. */
export function withCaveats(solved: Approximation, { overlooks, jumps }: Partial<Graded>): Approximation {
  return { ...solved, overlooks: overlooks ?? solved.overlooks, order: jumps ? { space: 1, time: 1 } : solved.order };
}

/** How far from a body's mesh a point may lie and still count as on its boundary. */
export function slackOf({ geometry }: Problem): number {
  return geometry.shape === 'outline' || geometry.shape === 'extrusion' ? outlineOf(geometry).slack : 0;
}
