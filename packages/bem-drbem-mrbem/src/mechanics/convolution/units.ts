// The units in which the equations are solved: the body is less than 1 across, and its shear modulus is near 1.
import type { Point, Problem } from '@thermolag/core';
import { boundsOf, distanceBetween, materialsOf, stiffnessAt } from '@thermolag/core/internal';
import { createState, type Quantity } from '@thermolag/core/toolkit';
import { moduliOf, type Medium } from './medium.js';

/** A curved mesh may bulge beyond the box of its vertices. */
const ROOM = 1.5;

export interface Units {
  readonly length: number;
  readonly stress: number;
  /** Of the box around the body, scaled. */
  readonly diagonal: number;
  readonly medium: Medium;
  readonly expansion: number;
  /** The round-off of a scaled point. */
  readonly noise: number;
  scaled(point: Point): Point;
}

export function unitsOf({ geometry, mechanics, time }: Problem): Units {
  const { low, high } = boundsOf(geometry);
  const [{ elasticity, pores, density }] = materialsOf(geometry);
  const valueOf = (quantity?: Quantity): number => quantity?.at(createState()) ?? 0;
  const stiffness = stiffnessAt(elasticity!, createState());
  const [length, stress] = [ROOM * distanceBetween(low, high), moduliOf({ stiffness }).shear];
  const massOf = (own?: Quantity): number => (mechanics!.inertia && time ? (valueOf(own) * length ** 2) / stress : 0);
  const porosity = valueOf(pores?.porosity);
  return {
    length,
    stress,
    diagonal: 1 / ROOM,
    expansion: valueOf(elasticity!.expansion),
    noise: Number.EPSILON * (1 + Math.hypot(...low) / length),
    scaled: (point) => point.map((x, axis) => (x - low[axis]) / length),
    medium: {
      stiffness: stiffness.map((entry) => entry / stress),
      isotropic: elasticity!.kind === 'isotropic',
      density: massOf(density),
      pores: pores && {
        biotCoefficient: valueOf(pores.biotCoefficient),
        biotModulus: valueOf(pores.biotModulus) / stress,
        permeability: (valueOf(pores.permeability) * stress) / length ** 2,
        fluidDensity: massOf(pores.fluidDensity),
        flowDensity: (massOf(pores.apparentDensity) + porosity * massOf(pores.fluidDensity)) / porosity ** 2 || 0,
      },
    },
  };
}
