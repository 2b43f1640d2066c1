// All that is given at one time. Thermal stress is a force -m grad θ in the cells and a traction m θ n on the boundary,
// with m = C : I and θ = expansion (T - T0).
import type { Point, Problem, Solution } from '@thermolag/core';
import { mechanicalFeaturesOf, stressOf } from '@thermolag/core/internal';
import { largestIn } from '@thermolag/core/potential';
import { createState, type State } from '@thermolag/core/toolkit';
import { tractionOf } from '../base/acoustic.js';
import type { Body } from './body.js';

export interface Loads {
  /** As a frequency's task has them. */
  readonly data: Float64Array;
  /** θ at the nodes of the body's `warmth`. */
  readonly swelling: Float64Array;
}

const NO_STRAIN = [0, 0, 0, 0, 0, 0];

/** What a load may depend on. */
export function statesOf(problem: Problem, heat?: Solution): (point: Point, time: number) => State {
  const readsFields = mechanicalFeaturesOf(problem).includes('loadOfFields');
  return (point, t) =>
    createState({ x: point[0], y: point[1], z: point[2], t, ...(readsFields && heat?.at(point, t)) });
}

export function loadsOf(problem: Problem, body: Body, heat?: Solution): (time: number) => Loads {
  const { boundary, warmth, units } = body;
  const { bodyForce } = problem.mechanics!;
  const modulus = stressOf(units.medium.stiffness, NO_STRAIN, -1);
  const sites = boundary.elements.map((element) => element.sites());
  const forces = body.forces.flat();
  const shapes = units.expansion ? forces.map(({ cell, reference }) => warmth.shapesAt(cell, reference)) : [];
  const stateAt = statesOf(problem, heat);
  const swellingAt = (point: Point, t: number): number =>
    heat && units.expansion
      ? units.expansion * (heat.at(point, t).T - problem.initial!.temperature.at(stateAt(point, 0)))
      : 0;
  return (t) => {
    const swelling = Float64Array.from(warmth.points, (point) => swellingAt(point, t));
    const held = boundary.nodes.flatMap(({ point, condition }) => {
      const state = stateAt(point, t);
      const pressure = (condition.porePressure?.at(state) ?? 0) / units.stress;
      return [...condition.held.map((value) => (value?.at(state) ?? 0) / units.length), pressure];
    });
    const tractions = sites.flatMap((own, element) =>
      own.flatMap(({ point, normal }) => {
        const [condition, state, theta] = [boundary.conditions[element], stateAt(point, t), swellingAt(point, t)];
        return tractionOf(modulus, normal).map((thermal, axis) =>
          condition.held[axis] ? 0 : thermal * theta + condition.given(axis, normal, state) / units.stress,
        );
      }),
    );
    const inCells = forces.flatMap(({ cell, point }, site) => {
      const [gradient, state] = [[0, 0, 0], stateAt(point, t)];
      if (units.expansion)
        warmth.columns[cell].forEach((node, a) => {
          for (let i = 0; i < 3; i++) gradient[i] += swelling[node] * shapes[site][4 * a + 1 + i];
        });
      return tractionOf(modulus, gradient).map(
        (thermal, axis) => ((bodyForce?.[axis].at(state) ?? 0) * units.length) / units.stress - thermal,
      );
    });
    return { data: Float64Array.from([...held, ...tractions, ...inCells]), swelling };
  };
}

/** Of the time. Loads that differ by less than `JUMP` of the largest over so short a while are continuous. */
export const [INSTANT, JUMP] = [1e-9, 1e-5];

export function jumpsAt(loadsAt: (time: number) => Loads, time: number, end: number): boolean {
  const times = [(1 - INSTANT) * time, (1 + INSTANT) * time, 0.9 * time, 1.1 * time];
  const [before, after, ...around] = times.map((own) => loadsAt(Math.min(own, end)).data);
  const size = Math.max(...[before, after, ...around].map((data) => largestIn(data)));
  return after.some((value, i) => Math.abs(value - before[i]) > JUMP * size);
}

/** The last step may reach beyond the problem's end. The loads go on there with the slope that they have. */
export function continued(loadsAt: (time: number) => Loads, end: number): (time: number) => Loads {
  return (time) => {
    if (time <= end) return loadsAt(time);
    const [last, mirrored] = [loadsAt((1 - INSTANT) * end), loadsAt(2 * end - time)];
    const beyond = (key: keyof Loads): Float64Array => last[key].map((value, i) => 2 * value - mirrored[key][i]);
    return { data: beyond('data'), swelling: beyond('swelling') };
  };
}
