import type { Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { spectral } from './schemes/spectral.js';
import { wavelet } from './schemes/wavelet.js';

export { spectral, wavelet };

export const fem: Solver = family('fem', 'finite elements', [spectral, wavelet]);
