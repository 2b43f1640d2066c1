import type { Solver } from '@thermolag/core';
import { crankNicolson } from '@thermolag/core/toolkit';
import { fixedStepScheme } from './fixed-step.js';

/**
 * Dai, Shen, Nassar and Zhu (2004), with L T = div(k grad T) and the levels T⁺, T, T⁻:
 *
 *     C [(T⁺ - T⁻) / 2Δt + τq (T⁺ - 2T + T⁻) / Δt²] = L [(T⁺ + 2T + T⁻) / 4 + τT (T⁺ - T⁻) / 2Δt] + G.
 *
 * This is what is left of the trapezoidal rule on T and q when q is eliminated. It runs in that form, which needs no
 * second starting level and has a second-order boundary row where the paper's is of first order.
 */
export const threeLevel: Solver = fixedStepScheme(
  'fdm/three-level',
  'centred three-level scheme (Dai et al., 2004)',
  2,
  crankNicolson,
);
