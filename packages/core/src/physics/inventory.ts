import type { Point } from '../problem/geometry-types.js';
import { isLayered, materialsOf, stateAt } from '../problem/layers.js';
import type { Landmark, Quantity, State, Variable } from '../problem/quantity.js';
import type { Problem } from '../problem/types.js';
import { spotsOf } from './spots.js';

function collect(value: unknown, found: Set<Quantity>): void {
  if (typeof value !== 'object' || value === null) return;
  if ('landmarks' in value) {
    if ((value as Quantity).variables.length > 0) found.add(value as Quantity);
  } else for (const key in value) collect((value as Record<string, unknown>)[key], found);
}

/** The values that are not constant, in any part of a problem. */
export function varyingIn(part: unknown): Quantity[] {
  const found = new Set<Quantity>();
  collect(part, found);
  return [...found];
}

/** Every value of the problem that is not constant. */
export function varyingValues({ geometry, sources, boundaries, initial, mechanics }: Problem): Quantity[] {
  const body = isLayered(geometry) ? [geometry.layers, geometry.regions] : materialsOf(geometry);
  return varyingIn([body, sources, boundaries, initial, mechanics]);
}

/** The state of the body at a point before anything has happened. A steady problem may have no initial value. */
export function restingState(problem: Problem, point: Point, time = 0): State {
  const state = stateAt(problem.geometry, point);
  const known = Object.values(problem.boundaries).map(
    (face) => face.temperature ?? (face.convection ?? face.radiation)?.ambient,
  );
  known.push(...materialsOf(problem.geometry).map((material) => material.perfusion?.arterialTemperature));
  const given = known.find((value) => value?.constant !== undefined)?.constant;
  const usual = problem.dimensionless ? 1 : 300;
  // Radiation to a cold sky has no slope at the sky's temperature, from which an iteration could start.
  const guess = Object.values(problem.boundaries).some((face) => face.radiation)
    ? Math.max(given ?? 0, usual)
    : (given ?? usual);
  state.T = state.Te = state.Tb = problem.initial?.temperature.at(state) ?? guess;
  state.t = time;
  return state;
}

/** The probes and points along the body's diagonal, at a few times. */
function sampleStates(problem: Problem): State[] {
  const { geometry, output, time } = problem;
  const diagonal = isLayered(geometry)
    ? [1e-9, 0.382, 1 - 1e-9].map((u) => geometry.extent.map(([from, to]) => from + u * (to - from)))
    : [];
  const points = [...diagonal, ...Object.values(output.probes).slice(0, 6)];
  const times = time ? [0, 0.382 * time.end, time.end] : [0];
  return points.flatMap((point) => times.map((t) => restingState(problem, point, t)));
}

/** The jumps, kinks and peaks of the problem's formulas and tables along one variable, or those of some of them. */
export function landmarksAlong(
  problem: Problem,
  variable: Variable,
  from: number,
  to: number,
  among = varyingValues(problem),
): Landmark[] {
  const values = among.filter((value) => value.variables.includes(variable));
  if (values.length === 0) return [];
  const states = sampleStates(problem);
  const found = new Map<string, Landmark>();
  for (const value of values) {
    const others = value.variables.filter((name) => name !== variable);
    const through = [...states, ...spotsOf(problem, value, states[0])];
    const distinct = new Map(through.map((state) => [others.map((name) => state[name]).join(), state]));
    for (const state of distinct.values()) {
      for (const mark of value.landmarks(variable, from, to, state)) {
        found.set(`${mark.at.toPrecision(13)} ${mark.width.toPrecision(2)}`, mark);
      }
    }
  }
  return [...found.values()].sort((a, b) => a.at - b.at);
}

export function dependsOn(problem: Problem, variable: Variable): boolean {
  return varyingValues(problem).some((value) => value.variables.includes(variable));
}
