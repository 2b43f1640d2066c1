import type { Problem, Solver } from '@thermolag/core';
import { materialsOf } from '@thermolag/core/internal';
import { family } from '@thermolag/core/toolkit';
import { convolutionWith } from './mechanics/convolution/scheme.js';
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
export const convolution: Solver = convolutionWith(heat);

const nearestMechanical = ({ geometry, mechanics }: Problem): Solver =>
  mechanics!.inertia || materialsOf(geometry).some(({ pores }) => pores) ? convolution : elastic;

export const bem: Solver = familyOf([...THERMAL, elastic, convolution], (problem) =>
  problem.mechanics ? nearestMechanical(problem) : nearestThermal(problem),
);
