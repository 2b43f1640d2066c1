import type { Problem, Solver } from '@thermolag/core';
import { family, isLayered } from '@thermolag/core/toolkit';
import { mechanicsAfter } from './mechanics/scheme.js';
import { lagrange } from './schemes/lagrange.js';
import { spectral } from './schemes/spectral.js';
import { unstructured } from './schemes/unstructured.js';
import { wavelet } from './schemes/wavelet.js';

export { lagrange, spectral, unstructured, wavelet };

const OF_HEAT = [spectral, unstructured, lagrange, wavelet];

/** A refusal gives the reason of the scheme that is meant for the problem. */
function familyOf(schemes: readonly Solver[]): Solver {
  const all = family('fem', 'finite elements', schemes);
  const meantFor = (problem: Problem): Solver =>
    problem.mechanics ? mechanics : isLayered(problem.geometry) ? spectral : unstructured;
  return { ...all, whyNot: (problem) => all.whyNot(problem) && meantFor(problem).whyNot(problem) };
}

/** Elasticity, thermal stress and Biot's equations, after the temperature has been solved by finite elements. */
export const mechanics: Solver = mechanicsAfter(familyOf(OF_HEAT));

export const fem: Solver = familyOf([...OF_HEAT, mechanics]);
