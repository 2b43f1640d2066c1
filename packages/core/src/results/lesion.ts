import { litSide } from '../physics/light.js';
import type { LayeredGeometry, Point } from '../problem/geometry-types.js';
import { isLayered, materialsOf } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';
import type { Solution } from '../solve/solution.js';
import type { FieldValues } from '../solve/solver.js';
import { measureLevelSet, type LevelSet } from './level-set.js';
import { samplingAxes, timeReached } from './sampling.js';

/** The doses at which tissue counts as dead: an Arrhenius damage of 1, and 240 minutes at 43 degC. */
export const LESION_DOSES: Readonly<Record<'damage' | 'cem43', number>> = { damage: 1, cem43: 240 * 60 };

/** Of all the dead tissue together, in SI. Where there is none, every size is 0. */
export interface LesionSize {
  /** Of its deepest point, from the face at which a laser enters. */
  readonly depth: number;
  /** Its largest r, in a shape that has this coordinate. */
  readonly radius?: number;
  /** From end to end along y, in a rectangle or a box. */
  readonly width?: number;
  /** From end to end along z, in a box. */
  readonly height?: number;
  /** A length in a slab, and the area of the cross-section in a rectangle or a cylinder. */
  readonly volume: number;
  /** The smallest box that holds it, as one interval for each coordinate; null where there is no lesion. */
  readonly bounds: LevelSet['bounds'];
}

/** Derived from a solution's fields. The tolerance makes no promise about it. */
export interface Lesion {
  readonly time: number;
  /** Where damage ≥ 1. */
  readonly damage: LesionSize;
  /** Where cem43 ≥ 240 min. */
  readonly cem43: LesionSize;
}

/** Along each axis in one, two and three dimensions. The search starts by halving them all. */
const FIRST_CELLS = [6, 8, 6];

/** Keeps the logarithm finite where a dose is 0 or overflows. */
const LARGEST_LOGARITHM = 700;

function sizeOf(geometry: LayeredGeometry, { volume, bounds }: LevelSet): LesionSize {
  const { coordinates, depthAxis, extent, shape } = geometry;
  const along = (name: 'r' | 'y' | 'z'): readonly [number, number] => bounds?.[coordinates.indexOf(name)] ?? [0, 0];
  const side = litSide(geometry);
  return {
    depth: bounds ? Math.abs(bounds[depthAxis][1 - side] - extent[depthAxis][side]) : 0,
    ...(coordinates.includes('r') && { radius: along('r')[1] }),
    ...(coordinates.includes('y') && { width: along('y')[1] - along('y')[0] }),
    ...(shape === 'box' && { height: along('z')[1] - along('z')[0] }),
    volume,
    bounds,
  };
}

/**
 * The size of the lesion at a time, by default the last that the solution reached. Undefined unless the problem is a
 * transient one in a layered shape, with a material that has `damage`, and the solution gives the doses.
 */
export function measureLesion(
  problem: Problem,
  solution: Pick<Solution, 'at' | 'times'>,
  time = timeReached(problem, solution),
): Lesion | undefined {
  const { geometry } = problem;
  if (!problem.time || !isLayered(geometry) || !materialsOf(geometry).some(({ damage }) => damage)) return undefined;
  const axes = samplingAxes(problem, geometry, FIRST_CELLS[geometry.extent.length - 1]);
  const known = new Map<string, FieldValues>();
  const fieldsAt = (point: Point): FieldValues => {
    const key = point.join();
    if (!known.has(key)) known.set(key, solution.at(point, time));
    return known.get(key) as FieldValues;
  };
  const sizeBy = (dose: keyof typeof LESION_DOSES): LesionSize => {
    // A dose is exponential in T, so its logarithm is nearly linear over a cell.
    const level = (point: Point): number => {
      const logarithm = Math.log(Math.max(0, fieldsAt(point)[dose] ?? 0) / LESION_DOSES[dose]);
      return Math.min(LARGEST_LOGARITHM, Math.max(-LARGEST_LOGARITHM, logarithm));
    };
    return sizeOf(geometry, measureLevelSet(level, geometry, axes));
  };
  const lesion = { time, damage: sizeBy('damage'), cem43: sizeBy('cem43') };
  const hasDoses = [...known.values()].some((fields) => 'damage' in fields && 'cem43' in fields);
  return hasDoses ? lesion : undefined;
}
