import type { OutlineGeometry } from '../geometry-types.js';
import type { Vessel, Vessels } from '../mechanics-types.js';
import type { Definition } from '../schema/problem.js';
import type { Problem } from '../types.js';
import { HEAT_CAPACITY, LENGTH, positive, POWER_DENSITY, signed, TEMPERATURE } from '../values/measures.js';
import { checkBoundaryName, type Body } from './body.js';
import type { Entry } from './entry.js';
import { evenSteps, readIncreasing } from './output.js';
import type { Reader } from './reader.js';

type VesselsDefinition = NonNullable<Definition['vessels']>;

const DEFAULT_STEPS = 10;

function readVessel(
  entry: Entry<VesselsDefinition['walls'][string]>,
  name: string,
  { outline, holes }: OutlineGeometry,
  reader: Reader,
): Vessel {
  const [wall, ...others] = [...outline, ...holes.flat()].filter((piece) => piece.name === name);
  if (wall.kind !== 'circle' || others.length > 0 || outline.includes(wall)) {
    return entry.fail(
      `"${name}" is not one circular hole.`,
      'Draw each vessel under "holes" as a circle with its own name.',
    );
  }
  const velocity = reader.number(entry.get('velocity'), signed('m/s'));
  if (velocity === 0)
    entry.get('velocity').fail('Blood at rest has no inlet.', 'Give a positive or negative velocity.');
  return {
    center: wall.center,
    radius: wall.radius,
    inlet: reader.number(entry.get('inlet'), TEMPERATURE),
    velocity,
    heatTransfer: reader.number(entry.get('heatTransfer'), positive('W/(m^2 K)')),
    heatCapacity: reader.number(entry.get('heatCapacity'), HEAT_CAPACITY),
    metabolicHeat: entry.optional('metabolicHeat')?.read((heat) => reader.number(heat, POWER_DENSITY)) ?? 0,
  };
}

export function readVessels(
  entry: Entry<VesselsDefinition>,
  body: Body,
  boundaries: Problem['boundaries'],
  reader: Reader,
): Vessels {
  const { geometry } = body;
  if (geometry.shape !== 'outline') {
    return entry.fail('Vessels run through the holes of an outline.', 'Use "shape: outline" with "holes".');
  }
  if (reader.setting.transient) entry.fail('Vessels are solved in the steady state.', 'Remove "time".');
  const length = reader.number(entry.get('length'), LENGTH);
  const walls = entry.get('walls').mapNamed((wall, name) => {
    checkBoundaryName(wall, name, body);
    if (name in boundaries) wall.fail(`"${name}" also has a boundary condition.`, 'Remove it from "boundaries".');
    return readVessel(wall, name, geometry, reader);
  });
  if (Object.keys(walls).length === 0) entry.get('walls').fail('There is no vessel.', 'Add one, or remove "vessels".');
  const listed = entry.optional('stations');
  const stations = listed
    ? readIncreasing(listed, { key: 'vessels.length', value: length, unit: 'm' }, reader)
    : [0, ...evenSteps(length, DEFAULT_STEPS)];
  return { length, stations, walls };
}
