// Stored energy equals absorbed energy, however short, late or far apart the pulses are.
import type { Problem } from '@thermolag/core';
import { atMost, solveToTolerance, type Trial, type Verdict } from './check.js';
import { film, forBothLaws, INITIAL_TEMPERATURE, LASER, PICOSECOND, THICKNESS, type Metal } from './film.js';

/** In J/m², from one pulse; the rest of the light passes through the film. */
const ABSORBED = LASER.fluence * (1 - Math.exp(-THICKNESS / LASER.absorption.depth));

/**
 * Each output time comes some 100 ps after the last pulse, when the film is uniform, so its temperature tells the
 * stored energy. The solver's own account of that energy, if it keeps one, is held to the same values.
 */
async function holds(metal: Metal, problem: Problem, pulsesSoFar: number[], trial: Trial): Promise<Verdict> {
  const { probes, energy } = await solveToTolerance(problem, trial);
  const accounts = Object.values(probes).map(({ T }) =>
    T.map((temperature) => metal.heatCapacity * THICKNESS * (temperature - INITIAL_TEMPERATURE)),
  );
  if (energy) accounts.push(energy.stored);
  const errors = accounts.flatMap((stored) => pulsesSoFar.map((count, i) => Math.abs(stored[i] / ABSORBED - count)));
  return atMost('error of the stored energy', Math.max(...errors) / Math.max(...pulsesSoFar), trial.tolerance);
}

const TRAIN = { ...LASER, pulse: { ...LASER.pulse, period: 100 * PICOSECOND, count: 5 } };

const LATE = 873.1 * PICOSECOND;
const SHORT = 0.1 * PICOSECOND;
const LATE_SOURCES = {
  gaussian: { ...LASER, pulse: { shape: 'gaussian', fwhm: SHORT, peak: LATE } },
  square: { ...LASER, pulse: { shape: 'square', duration: SHORT, start: LATE } },
  formula: {
    type: 'volume',
    power: `= ${ABSORBED / (THICKNESS * SHORT * Math.sqrt(Math.PI))} * exp(-((t - ${LATE}) / ${SHORT})^2)`,
  },
} as const;

export const energyChecks = [
  ...forBothLaws('energy/one-pulse', (metal) => (trial) => holds(metal, film(metal, [100]), [1], trial)),
  ...forBothLaws('energy/five-pulses', (metal) => (trial) => {
    return holds(metal, film(metal, [99, 299, 500], { sources: [TRAIN] }), [1, 3, 5], trial);
  }),
  ...Object.entries(LATE_SOURCES).flatMap(([kind, source]) =>
    forBothLaws(`late-pulse/${kind}`, (metal) => (trial) => {
      return holds(metal, film(metal, [500, 1000], { sources: [source] }), [0, 1], trial);
    }),
  ),
];
