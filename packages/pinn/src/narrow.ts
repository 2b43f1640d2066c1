// What formulas can hide from points that are drawn at random.
import type { Problem } from '@thermolag/core';
import { boundsOf, restingState, SEARCHED_TEMPERATURES, spotsOf, varyingIn } from '@thermolag/core/internal';
import { isLayered, type Quantity } from '@thermolag/core/toolkit';
import { valueOrError } from './network/lenient.js';

/** As a part of the body's size. */
const NARROW = 0.05;

/** Whether a value has two jumps or kinks close together along an axis, or with `peaks`, a narrow peak. */
function isNarrow(problem: Problem, value: Quantity, peaks: boolean): boolean {
  const { geometry, output, time } = problem;
  const { low, high } = boundsOf(geometry);
  const states = Object.values(output.probes)
    .slice(0, 4)
    .map((point) => restingState(problem, point, (time?.end ?? 0) / 2));
  return [...states, ...spotsOf(problem, value, states[0])].some((state) =>
    geometry.coordinates.some((name, axis) => {
      const least = NARROW * (high[axis] - low[axis]);
      const marks = value.variables.includes(name) ? value.landmarks(name, low[axis], high[axis], state) : [];
      return marks.some(({ at, width }, i) =>
        width > 0 ? peaks && 4 * width < least : i > 0 && at - marks[i - 1].at < least,
      );
    }),
  );
}

/** Blocks follow the jumps along one axis of a layered body. Those in an outline, or along two axes, they do not. */
export function whyNotThesePatches(problem: Problem): string | undefined {
  const { geometry, sources, boundaries } = problem;
  const axesOf = ({ variables }: Quantity): number =>
    geometry.coordinates.filter((name) => variables.includes(name)).length;
  const isHidden = isLayered(geometry)
    ? varyingIn([geometry.layers, sources, boundaries]).some(
        (value) => axesOf(value) > 1 && isNarrow(problem, value, false),
      )
    : varyingIn([geometry.material, sources]).some((value) => isNarrow(problem, value, false)) ||
      varyingIn(boundaries).some((value) => isNarrow(problem, value, true));
  return isHidden
    ? 'its points could miss a patch or strip of a formula that spans less than a twentieth of the body'
    : undefined;
}

/** Whether a value jumps at some temperature. A kink is no jump. */
export function jumpsWithTemperature(problem: Problem, value: Quantity): boolean {
  const state = restingState(problem, Object.values(problem.output.probes)[0]);
  return (['T', 'Te'] as const).some((name) =>
    (value.variables.includes(name) ? value.landmarks(name, ...SEARCHED_TEMPERATURES, state) : []).some(({ at }) => {
      const [below, above] = [-1e-9, 1e-9].map((shift) =>
        Number(valueOrError(value, { ...state, [name]: at + shift * Math.max(1, Math.abs(at)) })),
      );
      return Math.abs(above - below) > 1e-4 * Math.abs(above + below);
    }),
  );
}
