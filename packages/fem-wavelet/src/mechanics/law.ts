// A material's coefficients at one point. Hooke's law is split so that its stiff, volumetric part can have an unknown:
//   stress = C' : (strain - θ I) - (ξ + α p) I,   ξ = -λ (div u - 3θ),   C = C' + λ I ⊗ I,   θ = expansion (T - T0).
import { InputError, type Problem } from '@thermolag/core';
import { stiffnessAt } from '@thermolag/core/internal';
import type { Material, State } from '@thermolag/core/toolkit';

export interface Law {
  /** C', in Voigt's order. */
  readonly stiffness: Float64Array;
  /** 1 / λ; 0 where the law is not split. */
  readonly compliance: number;
  /** The drained moduli; means, where the material is anisotropic. */
  readonly bulk: number;
  readonly shear: number;
  /** 0 without inertia. */
  readonly density: number;
  readonly pores?: {
    readonly coefficient: number;
    readonly storage: number;
    readonly permeability: number;
    /** The factors of u'' and of w'' in Darcy's law; 0 without inertia. */
    readonly fluidDensity: number;
    readonly flowDensity: number;
  };
}

/** Reuss's bulk modulus, the most of I ⊗ I that C holds; NaN if C is not symmetric and positive definite. */
function bulkOf(C: Float64Array): number {
  const [rest, load] = [C.slice(), [1, 1, 1, 0, 0, 0]];
  let compliance = 0;
  for (let k = 0; k < 6; k++) {
    if (!(rest[7 * k] > 0)) return NaN;
    compliance += load[k] ** 2 / rest[7 * k];
    for (let i = k + 1; i < 6; i++) {
      if (Math.abs(C[6 * i + k] - C[6 * k + i]) > 1e-9 * C[7 * k]) return NaN;
      const factor = rest[6 * i + k] / rest[7 * k];
      load[i] -= factor * load[k];
      for (let j = k; j < 6; j++) rest[6 * i + j] -= factor * rest[6 * k + j];
    }
  }
  return 1 / compliance;
}

export function lawOf(problem: Problem, material: Material, state: State, split = false): Law {
  const { elasticity, pores, name } = material;
  const C = stiffnessAt(elasticity!, state);
  const [bulk, shear] = [bulkOf(C), (C[21] + C[28] + C[35]) / 3];
  if (Number.isNaN(bulk)) {
    throw new InputError(
      `The stiffness is not symmetric and positive definite at (${state.x}, ${state.y}, ${state.z}) m.`,
      'Check its formulas, in the order xx, yy, zz, yz, xz, xy.',
      problem.locate('materials', name, 'elasticity'),
    );
  }
  // Near incompressibility this is Lamé's λ, but it stays positive for any Poisson ratio.
  const lambda = split ? bulk ** 2 / (bulk + (2 * shear) / 3) : 0;
  for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) C[6 * i + j] -= lambda;
  const { inertia } = problem.mechanics!;
  const fluidDensity = pores && inertia ? pores.fluidDensity.at(state) : 0;
  const porosity = pores && inertia ? pores.porosity.at(state) : 1;
  return {
    stiffness: C,
    compliance: split ? 1 / lambda : 0,
    bulk,
    shear,
    density: inertia ? material.density!.at(state) : 0,
    pores: pores && {
      coefficient: pores.biotCoefficient.at(state),
      storage: 1 / pores.biotModulus.at(state),
      permeability: pores.permeability.at(state),
      fluidDensity,
      flowDensity: inertia ? (pores.apparentDensity.at(state) + porosity * fluidDensity) / porosity ** 2 : 0,
    },
  };
}

/** The permeability that is left where every d/dt is σ. */
export function mobilityOf({ permeability, flowDensity }: NonNullable<Law['pores']>, sigma: number): number {
  return 1 / (1 / permeability + flowDensity * sigma);
}

/** The diffusivity of the pore pressure; 0 without pores. */
export function diffusivityOf({ bulk, shear, pores }: Law): number {
  return pores ? pores.permeability / (pores.storage + pores.coefficient ** 2 / (bulk + (4 * shear) / 3)) : 0;
}

/** Whether the drained Poisson ratio exceeds 0.4, from where on the law is split. */
export function isStiff({ bulk, shear }: Law): boolean {
  return bulk > 4.7 * shear;
}
