import type { Solver } from '@thermolag/core';
import { backwardEuler } from '@thermolag/core/toolkit';
import { fixedStepScheme } from './fixed-step.js';

/**
 * Majchrzak and Mochnacki (2020): every time derivative is a backward difference D, and conduction is at the new level,
 *
 *     Pq(D) (C D T - Q) = PT(D) div(k grad T).
 *
 * Keeping the flux, C D T = -div q + Q and Pq(D) q = -PT(D) k grad T, gives the same recurrence inside a layer, and
 * second-order, conservative rows at faces and interfaces where the paper's are of first order.
 */
export const implicit: Solver = fixedStepScheme(
  'fdm/implicit',
  'backward differences (Majchrzak and Mochnacki, 2020)',
  1,
  backwardEuler,
);
