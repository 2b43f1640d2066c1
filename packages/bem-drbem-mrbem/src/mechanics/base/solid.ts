import type { Problem } from '@thermolag/core';
import { materialsOf, stiffnessAt } from '@thermolag/core/internal';
import { createState } from '@thermolag/core/toolkit';
import { anisotropicKernel } from './anisotropic.js';
import { kelvin, type StaticKernel } from './kelvin.js';

/** The one, uniform material of a body. */
export interface Solid {
  /** Drained, 6 × 6. */
  readonly C: Float64Array;
  readonly kernel: StaticKernel;
}

export function solidOf({ geometry }: Problem): Solid {
  const elasticity = materialsOf(geometry)[0].elasticity!;
  const C = stiffnessAt(elasticity, createState());
  const kernel = elasticity.kind === 'isotropic' ? kelvin(C[35], C[1] / (2 * (C[1] + C[35]))) : anisotropicKernel(C);
  return { C, kernel };
}
