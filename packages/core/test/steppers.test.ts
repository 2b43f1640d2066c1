import { adaptiveStepper, backwardEuler, crankNicolson, Trajectory } from '@thermolag/core/toolkit';
import { expect, test } from 'vitest';

/** y' = rate (sin t - y) + cos t from y(0) = 1, whose solution is sin t + exp(-rate t). */
const relaxation = (rate) => ({
  solveStage({ time, sigma, base }, state) {
    state[0] = (sigma * base[0] + rate * Math.sin(time) + Math.cos(time)) / (sigma + rate);
  },
  measure: (error) => Math.abs(error[0]),
});

const interval = (from, to, width = Infinity) => ({ from, to, abrupt: from === 0, width, lastEvent: 0 });

function errorAt2(stepper, rate, width?) {
  const [y] = new Trajectory([interval(0, 2, width)], stepper, Float64Array.of(1)).stateAt(2);
  return Math.abs(y - Math.sin(2) - Math.exp(-2 * rate));
}

test.each([
  ['backward Euler', 1, (parts) => errorAt2(backwardEuler(relaxation(1), 1, { parts, step: 0.1 }), 1)],
  ['Crank-Nicolson', 2, (parts) => errorAt2(crankNicolson(relaxation(1), 1, { parts, step: 0.1 }), 1)],
  [
    'the adaptive stepper',
    4,
    (parts) => errorAt2(adaptiveStepper(relaxation(1), 1, { tolerance: 1, longest: 0.2 / parts, shortest: 0 }), 1, 1),
  ],
])('%s has order %d', (_, order, error) => {
  expect(Math.abs(Math.log2(error(4) / error(8)) - order)).toBeLessThan(0.1);
});

test.each([1, 1e3, 1e12])('the adaptive stepper meets its tolerance in few steps at the rate %d', (rate) => {
  const stepper = adaptiveStepper(relaxation(rate), 1, { tolerance: 1e-7, longest: 1, shortest: 0 });
  expect(errorAt2(stepper, rate)).toBeLessThan(1e-6);
  expect(stepper.steps).toBeLessThan(200);
});

test('Crank-Nicolson does not ring after a jump', () => {
  expect(errorAt2(crankNicolson(relaxation(1e6), 1, { parts: 1, step: 0.1 }), 1e6)).toBeLessThan(1e-6);
});

test('a trajectory gives the same states in whatever order they are asked for', () => {
  const stepper = adaptiveStepper(relaxation(3), 1, { tolerance: 1e-9, longest: 1, shortest: 0 });
  const trajectory = new Trajectory([interval(0, 1), interval(1, 2), interval(2, 3)], stepper, Float64Array.of(1));
  const end = trajectory.stateAt(3)[0];
  for (const t of [2.5, 0.3, 1, 0.4, 2.9, 0])
    expect(trajectory.stateAt(t)[0]).toBeCloseTo(Math.sin(t) + Math.exp(-3 * t), 7);
  expect(trajectory.stateAt(3)[0]).toBe(end);
});
