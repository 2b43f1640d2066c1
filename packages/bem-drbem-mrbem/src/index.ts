import type { Problem, Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { elasticWith } from './mechanics/elastic/scheme.js';
import { cells } from './schemes/cells.js';
import { dual } from './schemes/dual.js';
import { general } from './schemes/general.js';
import { laplace, transform } from './schemes/laplace.js';
import { multiple } from './schemes/multiple.js';

export { cells, dual, general, laplace, multiple, transform };

/** A refusal gives the reason of the scheme that comes `nearest`. */
function familyOf(schemes: readonly Solver[], nearest: (problem: Problem) => Solver): Solver {
  const all = family('bem', 'boundary elements', schemes);
  return { ...all, whyNot: (problem) => all.whyNot(problem) && nearest(problem).whyNot(problem) };
}

const THERMAL = [cells, multiple, dual, transform, general, laplace];
const nearestThermal = (problem: Problem): Solver =>
  !problem.time ? cells : problem.initial?.rate ? laplace : general;
const heat = familyOf(THERMAL, nearestThermal);

export const elastic: Solver = elasticWith(heat);

export const bem: Solver = familyOf([...THERMAL, elastic], (problem) =>
  problem.mechanics ? elastic : nearestThermal(problem),
);
