import type { Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { spectral } from './schemes/spectral.js';

export { spectral };

export const fem: Solver = family('fem', 'finite elements', [spectral]);
