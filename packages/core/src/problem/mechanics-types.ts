import type { Point } from './geometry-types.js';
import type { Quantity } from './quantity.js';

/** Drained. */
export type Elasticity = {
  /** Linear thermal expansion, from the initial temperature. */
  readonly expansion?: Quantity;
} & (
  | { readonly kind: 'isotropic'; readonly young: Quantity; readonly poisson: Quantity }
  /** Symmetric, 6 × 6, in the order xx, yy, zz, yz, xz, xy, with engineering shear. */
  | { readonly kind: 'anisotropic'; readonly stiffness: readonly (readonly Quantity[])[] }
);

export interface Pores {
  readonly porosity: Quantity;
  /** Both densities are the constant 0 where a problem without inertia gives none. */
  readonly fluidDensity: Quantity;
  readonly apparentDensity: Quantity;
  /** The intrinsic permeability divided by the fluid's viscosity. */
  readonly permeability: Quantity;
  readonly biotCoefficient: Quantity;
  readonly biotModulus: Quantity;
}

/** An axis without a displacement carries the load: `traction` or `pressure`, or else none. */
export interface MechanicalBoundary {
  readonly displacement?: readonly (Quantity | undefined)[];
  readonly traction?: readonly (Quantity | undefined)[];
  /** Positive inward. */
  readonly pressure?: Quantity;
  /** Absent: impermeable. */
  readonly porePressure?: Quantity;
}

export interface Mechanics {
  /** In N/m³, one value per axis. */
  readonly bodyForce?: readonly Quantity[];
  readonly inertia: boolean;
  /** A boundary that is not named is free of traction and impermeable. */
  readonly boundaries: Readonly<Record<string, MechanicalBoundary>>;
}

/** A vessel along z whose wall is a circular hole: v C dTb/dz = (2h/R)(mean wall temperature - Tb) + Q. */
export interface Vessel {
  readonly center: Point;
  readonly radius: number;
  /** The temperature at z = 0, or at z = length where the velocity is negative. */
  readonly inlet: number;
  /** Signed, and not 0. */
  readonly velocity: number;
  readonly heatTransfer: number;
  readonly heatCapacity: number;
  readonly metabolicHeat: number;
}

export interface Vessels {
  readonly length: number;
  /** Strictly increasing, within [0, length]. */
  readonly stations: readonly number[];
  /** By the name of the hole. */
  readonly walls: Readonly<Record<string, Vessel>>;
}
