import type { Problem, RunContext } from '@thermolag/core';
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

/** The cells of an outline, an extrusion or a mesh from a file. */
export function planMesh(problem: Problem, refinement: Refinement, run: RunContext): Graded {
  const { geometry } = problem;
  if (isLayered(geometry)) throw new RangeError('A layered body has a tensor mesh.');
  const { degree, fineness, halvings } = refinement;
  const data = (run.shared?.get(dataOf) as Datum[] | undefined) ?? dataOf(problem);
  run.shared?.set(dataOf, data);
  if (geometry.shape === 'mesh') return grade(problem, halved(geometry.mesh, halvings, degree), refinement, data);
  const plane = halved(triangulate(geometry, sizeField(geometry, fineness)), halvings, degree);
  return geometry.height
    ? gradedExtrusion(problem, plane, geometry.height, refinement, data)
    : grade(problem, plane, refinement, data);
}

/** How far from a body's mesh a point may lie and still count as on its boundary. */
export function slackOf({ geometry }: Problem): number {
  return geometry.shape === 'outline' || geometry.shape === 'extrusion' ? outlineOf(geometry).slack : 0;
}
