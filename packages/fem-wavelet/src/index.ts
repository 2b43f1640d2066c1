import type { Problem, Solver } from '@thermolag/core';
import { family, isLayered } from '@thermolag/core/toolkit';
import { lagrange } from './schemes/lagrange.js';
import { spectral } from './schemes/spectral.js';
import { unstructured } from './schemes/unstructured.js';
import { wavelet } from './schemes/wavelet.js';

export { lagrange, spectral, unstructured, wavelet };

const schemes = family('fem', 'finite elements', [spectral, unstructured, lagrange, wavelet]);

/** A refusal gives the reason of the scheme that is meant for the body's shape. */
function whyNot(problem: Problem): string | undefined {
  return schemes.whyNot(problem) && (isLayered(problem.geometry) ? spectral : unstructured).whyNot(problem);
}

export const fem: Solver = { ...schemes, whyNot };
