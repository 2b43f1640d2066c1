// The boundary elements of one level. Each level raises their degree, and grades them further toward singular edges.
import type { Problem, Resolution, RunContext } from '@thermolag/core';
import { boundsOf, dataIn, oncePerSolve, thinned, widthsOf, type Datum } from '@thermolag/core/internal';
import {
  chordsOf,
  coarseMeshOf,
  graded,
  scaled,
  sidesOf,
  spotAt,
  spotsOf,
  type Feature,
  type Patch,
} from '@thermolag/core/potential';
import { fitted } from '../../mesh/misfit.js';
import { straightened, within, type Patches } from '../../mesh/plan.js';
import { singularEdgesOf } from './edges.js';

/** What a scheme asks of the elements beyond the problem's edges, probes and loads. */
export interface Wishes {
  /** The degree at level 0. */
  readonly firstDegree?: number;
  /** Grading is eased until the level has no more nodes than this, if it can be. */
  readonly nodes?: number;
  readonly features?: readonly Feature[];
  /** Values that the elements' polynomials are to follow. */
  readonly data?: readonly Datum[];
}

/** Levels beyond it halve the elements. */
const HIGHEST_DEGREE = 8;
/** A mesh from a file with more faces than this gets elements that share their nodes, and is not graded. */
const MANY_FACES = 100;
const MOST_TURN = 1.2;
/** The elements at a singular edge, as a part of the body's least width, at degree 1; and their ratio for each further one. */
const AT_EDGE = { first: 0.4, ratio: 0.35 };
/** An element at a probe, as a multiple of the body's middle width. */
const AT_PROBE = 1;
const MOST_PROBES = 12;
const EASINGS = [1, 1.5, 2.2, 3.3, 5, 8, 16, 50, 1e3];

/** The loads on faces that vary with position. */
const loadsOf = (problem: Problem): Datum[] =>
  Object.entries(problem.mechanics!.boundaries).flatMap(([face, loads]) => dataIn(problem, loads, face));

class TooMany extends Error {}

/** `jumps` tells whether a load jumps within elements, which makes the error of first order. */
export function planBoundary(
  problem: Problem,
  { level, tolerance }: Resolution,
  run: RunContext,
  wishes: Wishes = {},
): Patches & { jumps: boolean } {
  const mesh = oncePerSolve(coarseMeshOf, problem, run);
  const sides = sidesOf(mesh);
  const wanted = (wishes.firstDegree ?? 1) + level;
  const degree = Math.min(wanted, HIGHEST_DEGREE);
  const halved = (patches: readonly Patch[]): Patch[] => within(patches, () => 2 ** (wanted - degree));
  if (problem.geometry.shape === 'mesh' && sides.length > MANY_FACES)
    return { patches: halved(sides), degree, joining: degree > 0 ? 'shared' : 'open', jumps: false };

  const most = (wishes.nodes ?? 500 * 1.6 ** wanted) / (degree + 1) ** 2;
  const [least, middle] = widthsOf(boundsOf(problem.geometry)).sort((a, b) => a - b);
  const round = sides.flatMap((side) => straightened(side, MOST_TURN));
  const loads = oncePerSolve(loadsOf, problem, run);
  const edges = singularEdgesOf(problem, mesh);
  const probes = thinned(Object.values(problem.output.probes), MOST_PROBES);
  const atEdge = least * AT_EDGE.first * AT_EDGE.ratio ** (wanted - 1);
  const others = [
    ...(wishes.features ?? []),
    ...loads.flatMap((datum) => spotsOf(problem, datum)),
    { axes: [0, 1, 2], stretches: probes.map((probe) => spotAt(probe, AT_PROBE * middle)) },
  ];
  let patches: readonly Patch[] = round;
  for (const easing of EASINGS) {
    const singular = { axes: [0, 1, 2], stretches: edges.flatMap((edge) => chordsOf(edge, easing * atEdge)) };
    try {
      patches = graded(round, [singular, ...scaled(others, Math.sqrt(easing))], (count) => {
        run.progress(0);
        if (count > Math.max(most, round.length)) throw new TooMany();
      });
      break;
    } catch (error) {
      if (!(error instanceof TooMany)) throw error;
    }
  }
  const share = (Math.min(tolerance, 1e-2) * 4 ** -level) / (1 + degree);
  let jumps = false;
  for (const datum of [...loads, ...(wishes.data ?? [])]) {
    const applies = ({ names }: Patch): boolean => datum.face === undefined || names.includes(datum.face);
    const found = fitted(problem, datum, applies, patches, {
      degree,
      share,
      most: Math.max(most, 1.2 * patches.length),
    });
    patches = found.patches;
    jumps ||= found.jumps;
  }
  return { patches: halved(patches), degree, joining: 'open', jumps };
}
