// Biot's equations at one frequency s, with the fluid's displacement w eliminated:
//
//     div(C : strain) - coupling grad p - inertia u + force = 0
//     coupling div u + p / biotModulus - lap p / resistance = 0         w = -grad p / resistance - drag u
import { complex, type Complex } from '@thermolag/linalg';

const { of, add, sub, mul, div, scale, sqrt } = complex;

/** Lengths are parts of the body's size, and stresses parts of a shear modulus. Time stays in seconds. */
export interface Medium {
  /** Drained: 6 × 6 in Voigt's order. */
  readonly stiffness: Float64Array;
  readonly isotropic: boolean;
  /** All densities are 0 without inertia. */
  readonly density: number;
  readonly pores?: {
    readonly biotCoefficient: number;
    readonly biotModulus: number;
    readonly permeability: number;
    readonly fluidDensity: number;
    /** (apparentDensity + porosity fluidDensity) / porosity² */
    readonly flowDensity: number;
  };
}

export interface Coefficients {
  readonly resistance: Complex;
  readonly drag: Complex;
  readonly coupling: Complex;
  readonly inertia: Complex;
  /** resistance / biotModulus */
  readonly storage: Complex;
}

export function coefficientsAt({ density, pores }: Medium, s: Complex): Coefficients {
  const [square, zero] = [mul(s, s), of(0)];
  if (!pores) return { resistance: zero, drag: zero, coupling: zero, storage: zero, inertia: scale(square, density) };
  const resistance = add(scale(s, 1 / pores.permeability), scale(square, pores.flowDensity));
  const drag = pores.fluidDensity > 0 ? div(scale(square, pores.fluidDensity), resistance) : zero;
  return {
    resistance,
    drag,
    coupling: sub(of(pores.biotCoefficient), drag),
    inertia: mul(square, sub(of(density), scale(drag, pores.fluidDensity))),
    storage: scale(resistance, 1 / pores.biotModulus),
  };
}

/** λ + 2μ and μ, or their means over the axes. */
export function moduliOf({ stiffness: C }: Pick<Medium, 'stiffness'>): { axial: number; shear: number } {
  return { axial: (C[0] + C[7] + C[14]) / 3, shear: (C[21] + C[28] + C[35]) / 3 };
}

/** The squares of the k in exp(-k r), for the fast and the slow compressional wave and for the shear wave. */
export function wavesAt(medium: Medium, s: Complex): [fast: Complex, slow: Complex, shear: Complex] {
  const { axial, shear } = moduliOf(medium);
  const { resistance, coupling, inertia, storage } = coefficientsAt(medium, s);
  const drained = scale(inertia, 1 / axial);
  const transverse = scale(inertia, 1 / shear);
  if (complex.abs(resistance) === 0) return [drained, of(0), transverse];
  const mean = scale(add(add(drained, storage), scale(mul(mul(coupling, coupling), resistance), 1 / axial)), 0.5);
  const product = mul(drained, storage);
  const slow = mul(mean, add(of(1), sqrt(sub(of(1), div(product, mul(mean, mean))))));
  return [div(product, slow), slow, transverse];
}
