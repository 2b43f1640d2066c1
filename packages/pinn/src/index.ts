import type { Solver } from '@thermolag/core';
import { family } from '@thermolag/core/toolkit';
import { flux, plain, restore } from './schemes.js';

export { identify, type Identification } from './identify/identify.js';
export type { IdentifySettings, Measurement } from './identify/request.js';
export { flux, plain };

export const pinn: Solver & Required<Pick<Solver, 'restore'>> = {
  ...family('pinn', 'physics-informed neural networks', [flux, plain]),
  restore,
};
