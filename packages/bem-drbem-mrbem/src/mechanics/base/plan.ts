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
import { LOW_DEGREES, type Style } from './styles.js';

/** What a scheme asks of the elements beyond the problem's edges, probes and loads. */
export interface Wishes {
  readonly style?: Style;
  /** The degree at level 0, in place of the style's. */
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
/** The nodes that the third level may have without grading. */
const THIRD_LEVEL = 2600;
/** The factors on all sizes that are tried in turn. */
const EASINGS = [1, 1.5, 2.2, 3.3, 5, 8, 16, 50, 1e3];
/** Above this tolerance, only a slender body that is clamped needs a high degree. */
const [LOOSE, SLENDER] = [3e-3, 3];
const MOST_PROBES = 12;

/** The loads on faces that vary with position. */
const loadsOf = (problem: Problem): Datum[] =>
  Object.entries(problem.mechanics!.boundaries).flatMap(([face, loads]) => dataIn(problem, loads, face));

class TooMany extends Error {}

export interface BoundaryPlan extends Patches {
  /** Whether a load jumps within elements, which makes the error of first order. */
  readonly jumps: boolean;
  /** Whether singular edges lack the grading that the level asks for. */
  readonly blunt: boolean;
}

/** Undefined where that takes more than `most` patches. */
function gradedWithin(
  patches: readonly Patch[],
  features: readonly Feature[],
  most: number,
  run: RunContext,
): Patch[] | undefined {
  try {
    return graded(patches, features, (count) => {
      run.progress(0);
      if (count > Math.max(most, patches.length)) throw new TooMany();
    });
  } catch (error) {
    if (error instanceof TooMany) return undefined;
    throw error;
  }
}

export function planBoundary(
  problem: Problem,
  { level, tolerance }: Resolution,
  run: RunContext,
  wishes: Wishes = {},
): BoundaryPlan {
  const mesh = oncePerSolve(coarseMeshOf, problem, run);
  const { style = LOW_DEGREES } = wishes;
  const sides = sidesOf(mesh);
  const edges = singularEdgesOf(problem, mesh);
  const shared = problem.geometry.shape === 'mesh' && sides.length > MANY_FACES;
  const round = shared ? sides : sides.flatMap((side) => straightened(side, style.turn));
  // The start is as high as leaves room for three levels.
  const nodesAt = (p: number): number =>
    shared ? (round.length * p ** 2) / 1.5 : (round.length + 3 * edges.length) * (p + 1) ** 2;
  const [least, middle, longest] = widthsOf(boundsOf(problem.geometry)).sort((a, b) => a - b);
  const bends = edges.length > 0 && longest > SLENDER * least;
  const highest = tolerance <= LOOSE || bends ? Infinity : shared ? 1 : 2;
  const first =
    wishes.firstDegree ?? style.firstDegrees.find((p) => p <= highest && nodesAt(p + 2) <= THIRD_LEVEL) ?? 1;
  const wanted = first + level;
  const degree = Math.min(wanted, HIGHEST_DEGREE);
  const halved = (patches: readonly Patch[]): Patch[] => within(patches, () => 2 ** (wanted - degree));
  if (shared)
    return {
      patches: halved(sides),
      degree,
      joining: degree > 0 ? 'shared' : 'open',
      jumps: false,
      blunt: edges.length > 0,
    };

  const most = (wishes.nodes ?? style.nodes(level)) / (degree + 1) ** 2;

  const loads = oncePerSolve(loadsOf, problem, run);
  const probes = thinned(Object.values(problem.output.probes), MOST_PROBES);
  const atEdge = least * style.atEdge(wanted);
  const others = [
    ...(wishes.features ?? []),
    ...loads.flatMap((datum) => spotsOf(problem, datum)),
    { axes: [0, 1, 2], stretches: probes.map((probe) => spotAt(probe, style.atProbe * middle)) },
  ];
  let patches: readonly Patch[] = round;
  let blunt = edges.length > 0;
  for (const factor of EASINGS) {
    const singular = {
      axes: [0, 1, 2],
      growth: style.growth,
      stretches: edges.flatMap((edge) => chordsOf(edge, factor * atEdge)),
    };
    const found = gradedWithin(round, [singular, ...scaled(others, Math.sqrt(factor))], most, run);
    if (!found) continue;
    [patches, blunt] = [found, blunt && factor > 1];
    break;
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
  return { patches: halved(patches), degree, joining: 'open', jumps, blunt };
}
