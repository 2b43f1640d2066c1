// All that is given at one time. Thermal stress is a force -m grad θ in the cells and a traction m θ n on the boundary,
// with m = C : I and θ = expansion (T - T0).
import type { Point, Problem, Solution } from '@thermolag/core';
import { mechanicalFeaturesOf, stressOf } from '@thermolag/core/internal';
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

export function loadsOf(problem: Problem, body: Body, heat?: Solution): (time: number) => Loads {
  const { boundary, warmth, units } = body;
  const { bodyForce } = problem.mechanics!;
  const readsFields = mechanicalFeaturesOf(problem).includes('loadOfFields');
  const modulus = stressOf(units.medium.stiffness, NO_STRAIN, -1);
  const sites = boundary.elements.map((element) => element.sites());
  const forces = body.forces.flat();
  const shapes = units.expansion ? forces.map(({ cell, reference }) => warmth.shapesAt(cell, reference)) : [];
  const stateAt = (point: Point, t: number): State =>
    createState({ x: point[0], y: point[1], z: point[2], t, ...(readsFields && heat?.at(point, t)) });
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
const [INSTANT, JUMP] = [1e-9, 1e-5];

export function jumpsAt(loadsAt: (time: number) => Loads, time: number): boolean {
  const [before, after] = [1 - INSTANT, 1 + INSTANT].map((share) => loadsAt(share * time).data);
  const size = loadsAt(0.9 * time).data.reduce(
    (most, value, i) => Math.max(most, Math.abs(value), Math.abs(before[i]), Math.abs(after[i])),
    0,
  );
  return after.some((value, i) => Math.abs(value - before[i]) > JUMP * size);
}
