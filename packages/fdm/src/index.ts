import type { Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { adaptive } from './schemes/adaptive.js';
import { explicit } from './schemes/explicit.js';
import { implicit } from './schemes/implicit.js';
import { threeLevel } from './schemes/three-level.js';

export { adaptive, explicit, implicit, threeLevel };

export const fdm: Solver = family('fdm', 'finite differences', [adaptive, implicit, threeLevel, explicit]);
