import type { Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { adaptive } from './schemes/adaptive.js';
import { implicit } from './schemes/implicit.js';
import { threeLevel } from './schemes/three-level.js';

export { adaptive, implicit, threeLevel };

export const fdm: Solver = family('fdm', 'finite differences', [adaptive, implicit, threeLevel]);
