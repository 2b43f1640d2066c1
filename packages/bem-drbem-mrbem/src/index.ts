import type { Problem, Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { cells } from './schemes/cells.js';
import { dual } from './schemes/dual.js';
import { general } from './schemes/general.js';
import { laplace, transform } from './schemes/laplace.js';
import { multiple } from './schemes/multiple.js';

export { cells, dual, general, laplace, multiple, transform };

const schemes = family('bem', 'boundary elements', [cells, multiple, dual, transform, general, laplace]);

/** A refusal gives the reason of the scheme that comes nearest. */
function whyNot(problem: Problem): string | undefined {
  return schemes.whyNot(problem) && (!problem.time ? cells : problem.initial?.rate ? laplace : general).whyNot(problem);
}

export const bem: Solver = { ...schemes, whyNot };
