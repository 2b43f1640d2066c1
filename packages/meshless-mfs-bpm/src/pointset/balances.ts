// Turns each point's Laplacian into a heat balance: volume × (C dT/dt - Q) = Σ k c_j (T_j - T) + Σ area × flux.
import { SolveError, type Point } from '@thermolag/core';
import { conductivityAlong, minus } from '@thermolag/core/internal';
import { widened, type Member, type Part } from './cloud.js';
import { laplacianOf, scalesOf } from './stencil.js';

export interface PointBalance {
  readonly volume: number;
  readonly neighbours: readonly number[];
  readonly conductances: readonly number[];
  /** For each of its sides. */
  readonly areas: readonly number[];
}

/** A stencil whose negative weights sum to more than this part of the positive ones may let modes grow. */
const MOST_NEGATIVE = 0.15;

type Stencil = NonNullable<ReturnType<typeof laplacianOf>> & { readonly neighbours: readonly number[] };

function flawOf({ values, slopes }: Stencil): number {
  const total = (sign: number): number => values.reduce((sum, weight) => sum + Math.max(0, sign * weight), 0);
  return total(-1) / total(1) + (slopes.every((weight) => weight > 0) ? 0 : 1);
}

/** The nearest neighbours if they serve, else the next ones too, else one mean normal for a corner's. */
function stencilOf(part: Part, own: number, offsetOf: (other: number) => Point, normals: readonly Point[]): Stencil {
  const { neighbours, point } = part.members[own];
  const scales = scalesOf(neighbours.map(offsetOf));
  const wider = (): number[] => widened(part, neighbours).filter((other) => other !== own);
  const fitted = (among: readonly number[], directions: readonly Point[]): Stencil | undefined => {
    const found = laplacianOf(among.map(offsetOf), directions, scales);
    return found && { ...found, neighbours: among };
  };
  const merged = (among: readonly number[]): Stencil | undefined => {
    const mean = point.map((_, axis) => normals.reduce((sum, normal) => sum + normal[axis] / normals.length, 0));
    const found = normals.length > 1 ? fitted(among, [mean]) : undefined;
    return found && { ...found, slopes: normals.map(() => found.slopes[0] / normals.length) };
  };
  let best: Stencil | undefined;
  for (const attempt of [
    () => fitted(neighbours, normals),
    () => fitted(wider(), normals),
    () => merged(neighbours),
    () => merged(wider()),
  ]) {
    const found = attempt();
    if (found && (!best || flawOf(found) < flawOf(best))) best = found;
    if (best && flawOf(best) <= MOST_NEGATIVE) break;
  }
  if (best) return best;
  throw new SolveError('diverged', `The points around [${point.join(', ')}] are too few to fit a parabola.`);
}

/** Constant conductivities that differ between the axes are evened out by stretching them. */
export function balancesOf(part: Part, isHeld: (member: Member) => boolean, tick: () => void): PointBalance[] {
  const { material, members } = part;
  const along = (axis: number): number =>
    material.conductivity.length > 1 ? conductivityAlong(material, axis).constant! : 1;
  const stretches = members[0].point.map((_, axis) => Math.sqrt(along(axis) / along(0)));
  return members.map((member, own) => {
    if (own % 1024 === 0) tick();
    const { point, sides, neighbours } = member;
    const offsetOf = (other: number): Point => minus(members[other].point, point).map((x, axis) => x / stretches[axis]);
    const [spacing] = scalesOf(neighbours.map(offsetOf));
    if (isHeld(member)) return { volume: spacing, neighbours: [], conductances: [], areas: sides.map(() => 0) };
    const normals = sides.map(({ normal }) => normal.map((x, axis) => x * stretches[axis]));
    const stencil = stencilOf(part, own, offsetOf, normals);
    // The balances on the two sides of an interface add up, and its flux drops out, if they give it the same area.
    const volume = sides[0]?.inner ? 1 / stencil.slopes[0] : spacing;
    const [conductances, areas] = [stencil.values, stencil.slopes].map((weights) =>
      weights.map((weight) => volume * weight),
    );
    return { volume, neighbours: stencil.neighbours, conductances, areas };
  });
}
