// Checks in plane bodies, which reach a solver that takes no slab.
import { defineProblem, type ProblemDefinition } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { atMost, solveToTolerance, type Check, type Trial, type Verdict } from './check.js';
import { cosineMode, LAWS, type Lags } from './cosine-mode.js';

const RING: ProblemDefinition['geometry'] = {
  shape: 'outline',
  material: 'solid',
  outline: [{ name: 'rim', circle: { center: [0, 0], radius: 1 } }],
  holes: [[{ name: 'bore', circle: { center: [0, 0], radius: 0.5 } }]],
};

async function decayingMode(trial: Trial, lags?: Lags): Promise<Verdict> {
  const { problem, exact } = cosineMode(lags, 'outline');
  const { probes, scales } = await solveToTolerance(problem, trial);
  return atMost('error', relativeDifference(exact, probes, scales), trial.tolerance);
}

/** An insulated ring levels out at the mean of the heat that a late pulse leaves in it: that of 1 + x is 1. */
async function latePulse(trial: Trial, lags?: Lags): Promise<Verdict> {
  const problem = defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 1, heatCapacity: 1, ...(lags && { lag: lags }) } },
    geometry: RING,
    initial: { temperature: 0 },
    sources: [{ type: 'volume', power: '= 1000 * (1 + x)', pulse: { shape: 'square', start: 7.3, duration: 1e-3 } }],
    time: { end: 30 },
    output: { times: [7, 30], probes: { rim: [1, 0], bore: [-0.5, 0] } },
  });
  const { probes } = await solveToTolerance(problem, trial);
  const level = { T: [0, 1] };
  return atMost('error', relativeDifference({ rim: level, bore: level }, probes, { T: 1 }), trial.tolerance);
}

/** T = 1 + exp(2x) in a perfused ring, held at its rim, and both heated and cooled in its bore. */
async function steadyRing(trial: Trial): Promise<Verdict> {
  const points = { rim: [0, 1], bore: [0.3, 0.4], nearRim: [0.999, 0], inside: [-0.6, 0.4] };
  const problem = defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 1, perfusion: { rate: 4, bloodHeatCapacity: 1, arterialTemperature: 1 } } },
    geometry: RING,
    boundaries: {
      rim: { temperature: '= 1 + exp(2 * x)' },
      bore: { heatFlux: '= -4 * x * exp(2 * x)', convection: { coefficient: 3, ambient: '= 1 + exp(2 * x)' } },
    },
    output: { probes: points },
  });
  const { probes, scales } = await solveToTolerance(problem, trial);
  const exact = Object.entries(points).map(([name, [x]]) => [name, { T: [1 + Math.exp(2 * x)] }]);
  return atMost('error', relativeDifference(Object.fromEntries(exact), probes, scales), trial.tolerance);
}

/** T = x + x / r² around an insulated hole of radius 1, which needs no source within the body. */
async function steadyPotential(trial: Trial): Promise<Verdict> {
  const points = { bore: [0.6, 0.8], nearRim: [1.99, 0], inside: [-1.2, 0.7] };
  const problem = defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 1 } },
    geometry: {
      shape: 'outline',
      material: 'solid',
      outline: [{ name: 'rim', circle: { center: [0, 0], radius: 2 } }],
      holes: [[{ name: 'bore', circle: { center: [0, 0], radius: 1 } }]],
    },
    boundaries: { rim: { temperature: '= 1.25 * x' } },
    output: { probes: points },
  });
  const { probes, scales } = await solveToTolerance(problem, trial);
  const exact = Object.entries(points).map(([name, [x, y]]) => [name, { T: [x + x / (x * x + y * y)] }]);
  return atMost('error', relativeDifference(Object.fromEntries(exact), probes, scales), trial.tolerance);
}

const transientChecks = Object.entries(LAWS).flatMap(([law, lags]): Check[] => [
  { name: `outline/mode/${law}`, run: (trial) => decayingMode(trial, lags) },
  { name: `outline/late-pulse/${law}`, run: (trial) => latePulse(trial, lags) },
]);

export const outlineChecks: Check[] = [
  ...transientChecks,
  { name: 'outline/steady', run: steadyRing },
  { name: 'outline/potential', run: steadyPotential },
];
