import { varyingIn } from '../physics/inventory.js';
import { materialsOf } from '../problem/layers.js';
import type { Quantity, State } from '../problem/quantity.js';
import type { Material, Problem } from '../problem/types.js';
import { momentsOf, peaksOf } from './peaks.js';

/** A value that varies with position, and where it applies. */
export interface Datum {
  readonly value: Quantity;
  /** The boundary on which it is given. Without one it fills the cells. */
  readonly face?: string;
  readonly appliesTo: (material: Material) => boolean;
  /** Each gives the time, the fields, and any coordinate that the mesh lacks. */
  readonly slices: readonly State[];
  readonly peaks: readonly State[];
}

const anywhere = (): boolean => true;

/** Those in one part of the problem. */
export function dataIn(
  problem: Problem,
  part: unknown,
  face?: string,
  appliesTo: Datum['appliesTo'] = anywhere,
): Datum[] {
  return varyingIn(part)
    .filter(({ variables }) => problem.geometry.coordinates.some((name) => variables.includes(name)))
    .map((value) => ({ value, face, appliesTo, slices: momentsOf(problem, value), peaks: peaksOf(problem, value) }));
}

export function dataOf(problem: Problem): Datum[] {
  const { geometry, sources, boundaries, initial } = problem;
  const within = (part: unknown, appliesTo: Datum['appliesTo'], face?: string): Datum[] =>
    dataIn(problem, part, face, appliesTo);
  return [
    ...materialsOf(geometry).flatMap((own) => within(own, (material) => material === own)),
    ...sources.flatMap((source) =>
      within(source, ({ name }) => source.type !== 'volume' || (source.in ?? name) === name),
    ),
    ...Object.entries(boundaries).flatMap(([face, condition]) => within(condition, anywhere, face)),
    ...(problem.time ? within(initial, anywhere) : []),
  ];
}
