import { materialsOf } from '../layers.js';
import type { MechanicalBoundary, Mechanics } from '../mechanics-types.js';
import type { Quantity } from '../quantity.js';
import type { Definition } from '../schema/problem.js';
import { POSITION, signed, type Measure } from '../values/measures.js';
import { checkBoundaryName, type Body } from './body.js';
import { dictionary, type Entry } from './entry.js';
import type { Reader } from './reader.js';

type MechanicsDefinition = NonNullable<Definition['mechanics']>;
type BoundaryEntry = Entry<NonNullable<MechanicsDefinition['boundaries']>[string]>;

const STRESS = signed('Pa');

function readBoundary(entry: BoundaryEntry, name: string, body: Body, constants: Reader): MechanicalBoundary {
  const materials = checkBoundaryName(entry, name, body);
  const reader = constants.within(materials);
  const components = (key: 'displacement' | 'traction', measure: Measure): (Quantity | undefined)[] | undefined =>
    entry.optional(key)?.read((list) => list.raw.map((_, axis) => reader.optional(list.optional(axis), measure)));
  const displacement = components('displacement', POSITION);
  const traction = components('traction', STRESS);
  if (traction) entry.oneOf('traction', 'pressure');
  if (traction?.some((load, axis) => load && load.constant !== 0 && displacement?.[axis])) {
    entry.get('traction').fail('An axis has both a displacement and a traction.', 'Put null for one of the two.');
  }
  if (displacement?.every(Boolean)) {
    entry.optional('pressure')?.fail('A pressure has no effect where every axis is held.', 'Free an axis with null.');
  }
  if (!materials.some(({ pores }) => pores)) {
    entry.optional('porePressure')?.fail('No material here has pores.', 'Add "pores" to the material, or remove this.');
  }
  return {
    displacement,
    traction,
    pressure: reader.optional(entry.optional('pressure'), STRESS),
    porePressure: reader.optional(entry.optional('porePressure'), STRESS),
  };
}

function checkMaterials(root: Entry<Definition>, body: Body, inertia: boolean, { setting }: Reader): void {
  for (const { name, elasticity } of materialsOf(body.geometry)) {
    const material = root.get('materials').get(name);
    material.require('elasticity', 'Mechanics needs it in every material of the body.');
    if (elasticity?.expansion && setting.thermal) {
      root.require('initial', 'Add "initial: { temperature: ... }", from which thermal expansion is measured.');
    }
    if (!inertia) continue;
    material.require('density', 'Inertia needs it: add it, in kg/m^3.');
    material.optional('pores')?.require('fluidDensity', 'Inertia needs it: add it, in kg/m^3.');
    material.optional('pores')?.require('apparentDensity', 'Inertia needs it: add it, in kg/m^3.');
  }
}

export function readMechanics(root: Entry<Definition>, body: Body, reader: Reader): Mechanics | undefined {
  const entry = root.optional('mechanics');
  const materials = materialsOf(body.geometry);
  if (!entry) {
    for (const material of materials.map(({ name }) => root.get('materials').get(name))) {
      const unused = material.optional('elasticity') ?? material.optional('pores');
      unused?.fail('This has no effect without "mechanics".', 'Add "mechanics" with its boundaries, or remove this.');
    }
    return undefined;
  }
  if (body.geometry.coordinates.length !== 3) {
    entry.fail('Mechanics needs three dimensions.', 'Use a box, an extrusion or a mesh of volumes.');
  }
  const inertia = entry.raw.inertia ?? false;
  if (inertia) root.require('time', 'Inertia needs it: add "time: { end: ... }".');
  checkMaterials(root, body, inertia, reader);
  const boundaries =
    entry.optional('boundaries')?.mapNamed((item, name) => readBoundary(item, name, body, reader)) ?? dictionary();
  const loose = [0, 1, 2].find((axis) => !Object.values(boundaries).some(({ displacement }) => displacement?.[axis]));
  if (!inertia && loose !== undefined) {
    const fault = `Nothing holds the body along ${body.geometry.coordinates[loose]}, so its displacement is not determined.`;
    entry.get('boundaries').fail(fault, 'Give a boundary a displacement along that axis.');
  }
  const forces = entry.optional('bodyForce')?.items();
  const bodyForce = forces?.map((force) => reader.within(materials, 'every').quantity(force, signed('N/m^3')));
  return { bodyForce, inertia, boundaries };
}
