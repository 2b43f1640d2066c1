// Equal lags cancel, and leave Fourier's law.
import { agree, type Check } from './check.js';
import { film, FOURIER_METAL, PICOSECOND } from './film.js';

const PICOSECONDS = [1, 1.3, 2, 5];

export const equalLagChecks = ([1, 2] as const).map((order): Check => {
  const metal = { ...FOURIER_METAL, lag: { flux: 3 * PICOSECOND, gradient: 3 * PICOSECOND, order } };
  return {
    name: `equal-lags/order-${order}`,
    run: (trial) => agree(film(metal, PICOSECONDS), film(FOURIER_METAL, PICOSECONDS), trial),
  };
});
