// Given initial rates are data of the one equation in T that is left when q is eliminated. The flux form meets them
// from q = 0: what they leave of a heat balance, in the volume or on a face, is a source D that dies by Pq(d/dt) D = 0.
import type { Problem } from '@thermolag/core';
import { constantQuantity, opaque, product, sum, variable } from '@thermolag/core/internal';
import type { Quantity, State } from '@thermolag/core/toolkit';
import type { Carrier } from './fields.js';
import { term, type Term } from './terms.js';

/** D at a time, from its value and slope at 0, where D + a₁ D' + a₂ D'' = 0. */
function decayed(a1: number, a2: number, value: number, slope: number, time: number): number {
  if (a2 === 0) return value * Math.exp(-time / a1);
  const damping = a1 / (2 * a2);
  const squared = damping ** 2 - 1 / a2;
  const root = Math.sqrt(Math.abs(squared));
  const drive = slope + damping * value;
  if (squared < 0)
    return Math.exp(-damping * time) * (value * Math.cos(root * time) + (drive * Math.sin(root * time)) / root);
  const fast = Math.expm1(-2 * root * time);
  return Math.exp((root - damping) * time) * (value * (1 + fast / 2) + drive * (root > 0 ? -fast / (2 * root) : time));
}

/** D for a balance whose terms should sum to zero, as what is received: the balance holds with D taken from it. */
export function mismatchOf({ initial, geometry, time }: Problem, carrier: Carrier, balance: readonly Term[]): Term[] {
  const [a1 = 0, a2 = 0] = carrier.conductor.lag.flux.map(({ constant }) => constant);
  if (!time || !initial?.rate || a1 + a2 === 0) return [];
  const t = variable('t');
  const speeding = product(constantQuantity(0.5), initial.acceleration ?? constantQuantity(0), t);
  const early = sum(initial.temperature, product(sum(initial.rate, speeding), t));
  const variables = [...geometry.coordinates, 't' as const];
  const channels = [early, ...variables.map((name) => early.derivative(name))];
  const parts = balance
    .filter(({ factors }) => factors.every(({ field }) => field === carrier.temperature))
    .map(({ coefficient, factors }) => product(coefficient, ...factors.map(({ channel }) => channels[channel])));
  const left = (place: State, at: number): number => {
    const state = { ...place, t: at };
    state.T = early.at(state);
    return parts.reduce((total, part) => total + part.at(state), 0);
  };
  const step = 1e-5 * Math.min(time.end, Math.sqrt(a2));
  const at: Quantity['at'] = (state) => {
    const value = left(state, 0);
    const slope = a2 === 0 ? 0 : (4 * left(state, step) - 3 * value - left(state, 2 * step)) / (2 * step);
    return decayed(a1, a2, value, slope, state.t);
  };
  return [term(opaque(variables, at))];
}
