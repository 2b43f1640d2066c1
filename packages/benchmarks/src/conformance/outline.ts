// Checks in plane bodies, which reach a solver that takes no slab.
import { defineProblem, type ProblemDefinition } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { atMost, solveToTolerance, type Check, type Trial, type Verdict } from './check.js';
import { cosineMode, LAWS, type Lags } from './cosine-mode.js';

const RING: ProblemDefinition['geometry'] = {
  shape: 'outline',
  material: 'solid',
  outline: [{ circle: { center: [0, 0], radius: 1 } }],
  holes: [[{ circle: { center: [0, 0], radius: 0.5 } }]],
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

export const outlineChecks = Object.entries(LAWS).flatMap(([law, lags]): Check[] => [
  { name: `outline/mode/${law}`, run: (trial) => decayingMode(trial, lags) },
  { name: `outline/late-pulse/${law}`, run: (trial) => latePulse(trial, lags) },
]);
