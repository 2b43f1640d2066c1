// What one level asks of its patches.
import type { Problem, Resolution } from '@thermolag/core';
import type { CellMesh } from '@thermolag/core/internal';
import type { Joining } from './nodes.js';

/** Whether the source on the cells is known beforehand, or depends on the solution there. */
export type Interior = 'known' | 'solved';

interface Polynomials {
  readonly degree: number;
  readonly joining: Joining;
  /** The patches that may be added for the sake of formulas. */
  readonly extra: number;
  /** The relative error that one corner, or a formula on one patch, may leave. */
  readonly share: number;
}

export interface Refinement {
  readonly boundary: Polynomials;
  readonly cells: Polynomials;
  /** Patches are this many times smaller than the problem's lengths need at least. */
  readonly fineness: number;
  /** The relative error at which the level aims. */
  readonly share: number;
  /** Of the integrals. */
  readonly accuracy: number;
  /** About how many points dual reciprocity takes. */
  readonly points: number;
  /** Where the options ask for so many even elements. */
  readonly count?: number;
  /** How often all patches are halved in the end. */
  readonly halvings: number;
}

export const DEGREES: Readonly<Record<string, number>> = { constant: 0, linear: 1, quadratic: 2 };

/** By dimension. Levels beyond it halve the patches. */
const HIGHEST_DEGREE = [0, 14, 11, 7];
/** A solid from a file with more faces than this gets elements that share their nodes, for a third of the unknowns. */
const MANY_FACES = 120;
/** The first degree is low enough for the third level to have no more nodes than this, grading aside. */
const USUAL_NODES = 3000;
/** Where even the lowest start would give it more than this, the first level has constant elements. */
const MOST_NODES = 6500;

function firstDegree(dimension: number, tolerance: number): number {
  const digits = Math.round(-Math.log10(tolerance));
  return [0, Math.min(8, digits + 1), Math.min(6, Math.max(2, digits - 1)), digits > 4 ? 3 : 2][dimension];
}

export function refinementOf(
  problem: Problem,
  { level, tolerance, options }: Resolution,
  interior: Interior,
  mesh?: CellMesh,
): Refinement {
  const dimension = mesh?.dimension ?? 1;
  const aim = Math.min(tolerance, dimension === 3 ? 1e-2 : 1e-3);
  const fixed: number | undefined = DEGREES[options.elements];
  const first = firstDegree(dimension, tolerance);
  const rises = Math.min(level, HIGHEST_DEGREE[dimension] - first);
  const fromFile = problem.geometry.shape === 'mesh';
  const isotropic = mesh?.cells[0].material.conductivity.length === 1;

  const share = aim * 8 ** (1 - Math.min(level, 6));

  /** A simplex of degree p that shares its nodes has about p^axes / axes! to itself. */
  const polynomials = (count: number, axes: number, joining: Joining, start: number): Polynomials => {
    const nodesAt = (p: number): number => (joining === 'open' ? (p + 1) ** axes : p ** axes / [1, 1, 2, 6][axes]);
    while (start > 1 && count * nodesAt(start + 2) > USUAL_NODES) start--;
    if (axes < dimension && count * nodesAt(start + 2) > MOST_NODES) start = 0;
    const degree = fixed ?? start + rises;
    const room = (interior === 'known' && axes === dimension ? 4000 : 600) * 1.6 ** level;
    return {
      degree,
      joining: degree === 0 ? 'open' : joining,
      extra: Math.ceil(room / (degree + 1) ** axes),
      share: axes === 1 ? share / 8 : share,
    };
  };
  const [faces, cells] = [mesh?.boundary.length ?? 0, mesh?.cells.length ?? 1];
  const sharing = fromFile && dimension === 3 && faces > MANY_FACES && isotropic && !options.boundaryElements;
  const inside = fromFile && cells > 30 ? 'shared' : 'open';
  return {
    boundary: polynomials(
      faces,
      dimension - 1,
      sharing ? 'shared' : 'open',
      dimension < 3 ? first : interior === 'solved' ? first + 1 : aim > 3e-4 ? 1 : first,
    ),
    cells: polynomials(cells, dimension, inside, inside === 'open' ? first : first + 1),
    fineness: fixed === undefined ? [0, 1.5, 1.15, 1][dimension] ** rises : 1,
    share,
    accuracy: dimension === 3 ? Math.max(1e-9, (aim * 3 ** -level) / 20) : Math.max(1e-12, Math.min(1e-7, share / 1e3)),
    points: 20 * first * (dimension - 1) * 2.5 ** level,
    count: options.boundaryElements as number | undefined,
    halvings: fixed === undefined ? level - rises : level,
  };
}
