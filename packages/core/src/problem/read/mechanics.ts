import { freeMotionOf } from '../../mechanics/rigid.js';
import { materialsOf } from '../layers.js';
import type { MechanicalBoundary, Mechanics } from '../mechanics-types.js';
import type { Quantity } from '../quantity.js';
import type { Definition } from '../schema/problem.js';
import { show } from '../suggest.js';
import type { Problem } from '../types.js';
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
  const forces = entry.optional('bodyForce')?.items();
  const bodyForce = forces?.map((force) => reader.within(materials, 'every').quantity(force, signed('N/m^3')));
  return { bodyForce, inertia, boundaries };
}

/** Without inertia, nothing but its supports decides where a body lies. */
export function checkSupports(root: Entry<Definition>, problem: Problem): void {
  const motion = problem.mechanics?.inertia === false && freeMotionOf(problem);
  if (!motion) return;
  const { kind, direction, piece } = motion;
  const axis = direction.findIndex((value) => Math.abs(value) > 1 - 1e-9);
  const along = problem.geometry.coordinates[axis] ?? `[${direction.map((value) => value.toFixed(3)).join(', ')}]`;
  const body = piece ? `the separate part at [${piece.map(show).join(', ')}] m` : 'the body';
  const [fault, remedy] =
    kind === 'slide'
      ? [`Nothing holds ${body} along ${along}`, 'Give a boundary a displacement along that axis.']
      : [
          `Nothing keeps ${body} from turning about an axis along ${along}`,
          'Hold another face, or another axis of a face.',
        ];
  root
    .get('mechanics')
    .holding(root.raw.mechanics!)
    .get('boundaries')
    .fail(`${fault}, so its displacement is not determined.`, remedy);
}
