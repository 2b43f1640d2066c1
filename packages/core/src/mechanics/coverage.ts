// What a problem's mechanics asks for. As with the heat, a scheme covers only what it lists.
import { varyingIn } from '../physics/inventory.js';
import { isLayered, materialsOf } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';
import type { Solver } from '../solve/solver.js';
import { heatOf } from './heat.js';

const FEATURES = {
  materials: 'mechanics in more than one material',
  regions: 'mechanics with regions',
  pores: 'pores',
  solids: 'materials without pores',
  inertia: 'inertia',
  anisotropy: 'a stiffness matrix',
  expansion: 'thermal expansion',
  bodyForce: 'body forces',
  propertyOfPosition: 'mechanical properties that vary with position',
  propertyOfTime: 'mechanical properties that vary with time',
  propertyOfFields: 'mechanical properties that depend on temperature or damage',
  loadOfFields: 'mechanical loads that depend on temperature or damage',
} as const;

export type MechanicalFeature = keyof typeof FEATURES;

export function mechanicalFeaturesOf({ geometry, mechanics }: Problem): MechanicalFeature[] {
  const materials = materialsOf(geometry);
  const kindsIn = (part: unknown): string[] =>
    varyingIn(part)
      .flatMap(({ variables }) => variables)
      .map((name) => (name === 't' ? 'time' : 'xyz'.includes(name) ? 'position' : 'fields'));
  const properties = kindsIn(
    materials.map(({ elasticity, pores, density }) => [elasticity, pores, mechanics?.inertia && density]),
  );
  const uses: Record<MechanicalFeature, unknown> = {
    materials: materials.length > 1,
    regions: isLayered(geometry) && geometry.regions.some(({ material }) => material),
    pores: materials.some(({ pores }) => pores),
    solids: materials.some(({ pores }) => !pores),
    inertia: mechanics?.inertia,
    anisotropy: materials.some(({ elasticity }) => elasticity?.kind === 'anisotropic'),
    expansion: materials.some(({ elasticity }) => elasticity?.expansion),
    bodyForce: mechanics?.bodyForce,
    propertyOfPosition: properties.includes('position'),
    propertyOfTime: properties.includes('time'),
    propertyOfFields: properties.includes('fields'),
    loadOfFields: kindsIn(mechanics).includes('fields'),
  };
  return (Object.keys(FEATURES) as MechanicalFeature[]).filter((feature) => uses[feature]);
}

/** For the `whyNot` of a scheme of mechanics, whose temperature `heat` solves. */
export function whyNotMechanics(
  problem: Problem,
  covered: readonly MechanicalFeature[],
  heat: Solver,
): string | undefined {
  if (!problem.mechanics) return 'it solves mechanics, and the problem has none';
  const missing = mechanicalFeaturesOf(problem).filter((feature) => !covered.includes(feature));
  if (missing.length > 0) return `it does not handle ${missing.map((feature) => FEATURES[feature]).join('; ')}`;
  const thermal = heatOf(problem);
  const reason = thermal && heat.whyNot(thermal);
  return reason && `for the temperature, ${reason}`;
}
