import type { Approximation, Problem, Resolution, RunContext } from '@thermolag/core';
import { marchOnGrid, type Stepping } from '@thermolag/core/internal';
import { meshFor } from './mesh.js';

/** Solves a problem at one level by implicit stages. */
export function march(problem: Problem, resolution: Resolution, run: RunContext, stepping: Stepping): Approximation {
  return marchOnGrid(problem, (coarser) => meshFor(problem, resolution, coarser, run), run, stepping);
}
