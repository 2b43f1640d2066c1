// A box that is its own mirror image across the middle of its width or height is solved on one side, with a roller on
// that plane. Only what is plain from the problem's form counts: no formula may depend on that coordinate.
import type { Approximation, Problem } from '@thermolag/core';
import { DISPLACEMENTS, materialsOf, range, STRESSES, VOIGT_AXES, ZERO } from '@thermolag/core/internal';
import { isLayered, type Quantity } from '@thermolag/core/toolkit';
import { variablesOf } from './setting.js';

const NAMES = ['x', 'y', 'z'];

const isZero = (value?: Quantity): boolean => !value || value.constant === 0;

/** Whether two parts of a problem are known to be the same. */
function alike(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if ('landmarks' in a)
    return (a as Quantity).constant !== undefined && (a as Quantity).constant === (b as Quantity).constant;
  const [first, second] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => alike(first[key], second[key]));
}

function isMirrored({ geometry, mechanics, sources, boundaries, initial }: Problem, axis: number): boolean {
  if (!isLayered(geometry)) return false;
  const [name, width] = [NAMES[axis], geometry.extent[axis][1]];
  const isMiddle = (x: number): boolean => Math.abs(x - width / 2) < 1e-12 * width;
  const faces = mechanics!.boundaries;
  const pushes = Object.values(faces).flatMap(({ displacement, traction }) => [displacement?.[axis], traction?.[axis]]);
  const isOdd = (i: number): boolean => i > 2 && (VOIGT_AXES[i] as readonly number[]).includes(axis);
  const keepsSides = materialsOf(geometry).every(
    ({ elasticity, velocity }) =>
      isZero(velocity?.[axis]) &&
      (elasticity!.kind === 'isotropic' ||
        range(6).every((i) =>
          range(6).every(
            (j) => isOdd(i) === isOdd(j) || ('stiffness' in elasticity! && isZero(elasticity.stiffness[i][j])),
          ),
        )),
  );
  return (
    keepsSides &&
    !variablesOf([geometry.layers, geometry.regions, sources, boundaries, initial, mechanics]).includes(name) &&
    geometry.regions.every(({ box }) => isMiddle((box[axis][0] + box[axis][1]) / 2)) &&
    sources.every((source) => source.type !== 'laser' || !source.beam || isMiddle(source.beam.center[axis - 1])) &&
    [boundaries, faces].every((all) => alike(all[`${name}-min`], all[`${name}-max`])) &&
    [...pushes, mechanics!.bodyForce?.[axis]].every(isZero)
  );
}

function halved(problem: Problem, axis: number): Problem {
  const { geometry, mechanics, output } = problem;
  if (!isLayered(geometry)) return problem;
  const width = geometry.extent[axis][1];
  const roller = { displacement: range(3).map((i) => (i === axis ? ZERO : undefined)) };
  const probes = Object.entries(output.probes).map(([name, at]) => [
    name,
    at.with(axis, Math.min(at[axis], width - at[axis])),
  ]);
  return {
    ...problem,
    geometry: { ...geometry, extent: geometry.extent.with(axis, [0, width / 2]) },
    mechanics: { ...mechanics!, boundaries: { ...mechanics!.boundaries, [`${NAMES[axis]}-max`]: roller } },
    output: { ...output, probes: Object.fromEntries(probes) },
  };
}

function reflected(at: Approximation['at'], axis: number, width: number): Approximation['at'] {
  const odd = [DISPLACEMENTS[axis], ...STRESSES.filter((_, i) => i > 2 && STRESSES[i].slice(1).includes(NAMES[axis]))];
  return (point, time) => {
    if (point[axis] <= width / 2) return at(point, time);
    const values = at(point.with(axis, width - point[axis]), time);
    for (const name of odd) values[name] = 0 - values[name];
    return values;
  };
}

/** The part of the body that has to be solved, and the way back to the whole. */
export function partOf(problem: Problem): { part: Problem; unfolded(at: Approximation['at']): Approximation['at'] } {
  const { geometry } = problem;
  const axes = [1, 2].filter((axis) => isMirrored(problem, axis));
  return {
    part: axes.reduce(halved, problem),
    unfolded: (at) =>
      isLayered(geometry) ? axes.reduce((own, axis) => reflected(own, axis, geometry.extent[axis][1]), at) : at,
  };
}
