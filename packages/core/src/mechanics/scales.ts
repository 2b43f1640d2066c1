// Displacements share one scale, and so do stresses.
import { boundsOf } from '../geometry/sample.js';
import { restingState } from '../physics/inventory.js';
import { materialsOf } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';
import { DISPLACEMENTS, STRESSES } from './fields.js';
import { stiffnessAt } from './stiffness.js';

interface Extent {
  readonly low: number;
  readonly high: number;
}

/** A steady field that spreads by less than this part of its size is uniform, and its size is its scale. */
const UNIFORM = 1e-2;

/** In time, a field that stays below this part of its size elsewhere does not change at the probes. */
const STILL = 1e-3;

/** Beside what the other fields imply, a field this small is absent: as stress is in a body that expands freely. */
const ABSENT = 1e-6;

const sizeOf = ({ low, high }: Extent): number => Math.max(Math.abs(low), Math.abs(high));

/** The stress that a displacement of 1 m across the body takes. */
function stiffnessOf(problem: Problem): number {
  const { low, high } = boundsOf(problem.geometry);
  const state = restingState(problem, Object.values(problem.output.probes)[0]);
  const shear = materialsOf(problem.geometry).map(({ elasticity }) => stiffnessAt(elasticity!, state)[35]);
  return Math.min(...shear) / Math.hypot(...high.map((to, axis) => to - low[axis]));
}

export function mechanicalScales(
  problem: Problem,
  atProbes: ReadonlyMap<string, Extent>,
  overBody: (field: string) => Extent,
): Record<string, number> {
  const groups = [DISPLACEMENTS, STRESSES, ['p']].map((group) => group.filter((field) => atProbes.has(field)));
  const [displacement, stress, pressure] = groups.map((fields) => {
    const size = Math.max(0, ...fields.map((field) => sizeOf(overBody(field))));
    const changes = fields.map((field) =>
      problem.time ? sizeOf(atProbes.get(field)!) : overBody(field).high - overBody(field).low,
    );
    const change = Math.max(0, ...changes);
    return change > (problem.time ? STILL : UNIFORM) * size ? change : size;
  });
  const stiffness = stiffnessOf(problem);
  const implied = Math.max(stiffness * displacement, stress, pressure);
  const own = [displacement, stress, pressure].map((scale, i) => {
    const typical = i === 0 ? implied / stiffness : implied;
    return scale > ABSENT * typical ? scale : typical;
  });
  return Object.fromEntries(groups.flatMap((fields, i) => fields.map((field) => [field, own[i]])));
}
