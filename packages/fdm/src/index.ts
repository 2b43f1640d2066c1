import type { Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { hasKinetics } from './front/coverage.js';
import { adaptive } from './schemes/adaptive.js';
import { compact } from './schemes/compact.js';
import { explicit } from './schemes/explicit.js';
import { flux } from './schemes/flux.js';
import { front } from './schemes/front.js';
import { implicit } from './schemes/implicit.js';
import { threeLevel } from './schemes/three-level.js';

export { adaptive, compact, explicit, flux, front, implicit, threeLevel };

const schemes = family('fdm', 'finite differences', [adaptive, implicit, threeLevel, explicit, compact, flux, front]);

export const fdm: Solver = {
  ...schemes,
  // One scheme tracks a sharp front, so its reason is the one that helps.
  whyNot: (problem) => (hasKinetics(problem) ? front : schemes).whyNot(problem),
};
