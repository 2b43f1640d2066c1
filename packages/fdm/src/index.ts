import type { Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { adaptive } from './schemes/adaptive.js';
import { compact } from './schemes/compact.js';
import { explicit } from './schemes/explicit.js';
import { flux } from './schemes/flux.js';
import { implicit } from './schemes/implicit.js';
import { threeLevel } from './schemes/three-level.js';

export { adaptive, compact, explicit, flux, implicit, threeLevel };

export const fdm: Solver = family('fdm', 'finite differences', [
  adaptive,
  implicit,
  threeLevel,
  explicit,
  compact,
  flux,
]);
