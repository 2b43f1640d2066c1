import { family } from '@thermolag/core/toolkit';
import { lagged } from './schemes/lagged.js';
import { twoTemperature } from './schemes/two-temperature.js';

export { lagged, twoTemperature };

export const lbm = {
  ...family('lbm', 'lattice Boltzmann methods', [lagged, twoTemperature]),
  // The wider scheme names only what neither covers.
  whyNot: twoTemperature.whyNot,
};
