import type { Solver } from '@thermolag/core';
import { whyNotOnLattice } from '../coverage.js';
import { solveOnLattice } from '../solve.js';
import { LATTICE_OPTIONS } from './options.js';

/**
 * After Ho, Kuo and Jiaung (2003). Their populations sum to τq dT/dt, which needs the derivative of every source and a
 * rule of higher order in time at interfaces. These sum to the heat, and the lags are in the collision.
 */
export const lagged: Solver = {
  id: 'lbm/lagged',
  interfaceVersion: 1,
  description: 'D1Q3, D2Q5 and D3Q7 with two relaxation times, for lagged conduction in layers',
  order: { space: 2, time: 1 },
  options: LATTICE_OPTIONS,
  whyNot: (problem) => whyNotOnLattice(problem),
  solve: solveOnLattice,
};
