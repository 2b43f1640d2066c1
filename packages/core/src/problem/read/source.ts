import type { LayeredGeometry } from '../geometry-types.js';
import { isLayered, materialsOf } from '../layers.js';
import { constantQuantity } from '../quantity.js';
import type { SourceDefinition } from '../schema/source.js';
import { suggest } from '../suggest.js';
import type { Absorption, Laser, Material, Problem, Source, VolumeSource } from '../types.js';
import { FRACTION, LENGTH, nonNegative, POSITION, POWER_DENSITY, signed } from '../values/measures.js';
import type { Body } from './body.js';
import type { Entry } from './entry.js';
import { readPulse } from './pulse.js';
import type { Reader } from './reader.js';

type LaserDefinition = Extract<SourceDefinition, { type: 'laser' }>;
type VolumeDefinition = Extract<SourceDefinition, { type: 'volume' }>;

function readVolumeSource(entry: Entry<VolumeDefinition>, body: Body, reader: Reader): VolumeSource {
  const all = materialsOf(body.geometry);
  const target = entry.raw.in;
  const heated = all.filter(({ name }) => target === undefined || name === target);
  if (target !== undefined && heated.length === 0) {
    const names = all.map(({ name }) => name);
    entry.get('in').fail(`The body has no material "${target}".`, suggest(target, names));
  }
  const pulse = entry.optional('pulse')?.read((item) => readPulse(item, false, reader));
  const given = entry.require(entry.oneOf('power', 'energy'));
  const impulsive = pulse?.shape === 'impulse';
  if (impulsive) entry.optional('power')?.fail('An impulse has no finite power.', 'Give "energy" in J/m^3.');
  else
    entry.optional('energy')?.fail('Only an impulse takes an energy.', 'Give "power", or "pulse: { shape: impulse }".');
  const strength = reader.within(heated, 'every').quantity(given, impulsive ? signed('J/m^3') : POWER_DENSITY);
  return { type: 'volume', strength, pulse, in: target };
}

function readBeam(
  entry: Entry<NonNullable<LaserDefinition['beam']>>,
  { shape, coordinates, depthAxis, extent }: LayeredGeometry,
  reader: Reader,
): Laser['beam'] {
  if (coordinates.length === 1) {
    entry.fail(`A ${shape} is lit uniformly.`, 'Remove the beam, or use the shape axisymmetric, rectangle or box.');
  }
  const across = extent.toSpliced(depthAxis, 1);
  const given = entry.optional('center');
  const middle = shape === 'axisymmetric' ? [0] : across.map(([from, to]) => (from + to) / 2);
  const center = given?.items().map((item) => reader.number(item, POSITION)) ?? middle;
  if (shape === 'axisymmetric' && center.some((position) => position !== 0)) {
    given?.fail('The beam on an axisymmetric body lies on its axis.', 'Remove "center", or use a box.');
  }
  if (center.length !== across.length) {
    const remedy = `Give [${coordinates.toSpliced(depthAxis, 1).join(', ')}].`;
    given?.fail(`The centre has ${center.length} coordinate(s).`, remedy);
  }
  if (given && across.some(([from, to], axis) => center[axis] < from || center[axis] > to * (1 + 1e-9))) {
    reader.warn(given, "The beam's centre lies beside the lit face.", 'Check its units.');
  }
  return { shape: entry.raw.shape, radius: reader.number(entry.get('radius'), LENGTH), center };
}

function checkOptics(
  entry: Entry<unknown>,
  materials: Material[],
  key: 'absorption' | 'reducedScattering',
  or = '',
): void {
  const lacking = materials.find(({ optics }) => !optics?.[key]);
  if (lacking) entry.fail(`The material "${lacking.name}" has no optics.${key}.`, `Add it, in 1/m${or}.`);
}

function readAbsorption(
  entry: Entry<LaserDefinition['absorption']>,
  materials: Material[],
  reader: Reader,
): Absorption {
  const { raw } = entry;
  if (raw.model !== 'beer-lambert') {
    if (raw.model === 'surface') return { model: 'surface' };
    checkOptics(entry, materials, 'reducedScattering');
    const clear = materials.find(
      ({ optics }) => optics?.absorption.constant === 0 && optics.reducedScattering?.constant === 0,
    );
    if (clear) entry.fail(`Light does not diffuse in "${clear.name}".`, 'Give it some absorption or scattering.');
    return { model: 'diffusion' };
  }
  const depth = entry.holding(raw).optional('depth');
  if (!depth) checkOptics(entry, materials, 'absorption', ', or give a "depth" here');
  if (!depth && materials.every(({ optics }) => optics?.absorption.constant === 0)) {
    entry.fail('No material absorbs the light.', 'Give one of them a positive optics.absorption.');
  }
  return { model: raw.model, depth: depth && reader.number(depth, LENGTH), confine: raw.confine ?? false };
}

function readLaser(entry: Entry<LaserDefinition>, body: Body, held: Problem['boundaries'], constants: Reader): Laser {
  const { geometry } = body;
  if (!isLayered(geometry)) {
    const remedy = 'Use a layered shape, or give the heating as a heatFlux or a volume source.';
    return entry.fail(`The shape "${geometry.shape}" has no depth axis for a laser to enter along.`, remedy);
  }
  const axis = geometry.coordinates[geometry.depthAxis];
  const face = axis === 'r' ? 'r-max' : `${axis}-min`;
  const lit = body.faces.get(face) ?? [];
  const reader = constants.within(lit);
  const measure = entry.oneOf('irradiance', 'fluence');
  const strength = entry.require(measure);
  const pulse = entry.optional('pulse')?.read((item) => readPulse(item, measure === 'fluence', reader));
  if (measure === 'fluence' && !pulse) strength.fail('A fluence needs a pulse.', 'Add "pulse", or give "irradiance".');
  if (measure === 'irradiance' && pulse?.shape === 'impulse') {
    strength.fail('An impulse has no finite irradiance.', 'Give "fluence" in J/m^2.');
  }
  const absorption = readAbsorption(entry.get('absorption'), materialsOf(geometry), reader);
  if (absorption.model === 'surface' && held[face]?.temperature && !lit.some(({ electrons }) => electrons)) {
    const remedy = `Remove the temperature of ${face}, or absorb the light in depth.`;
    entry.get('absorption').fail(`The light would have no effect: ${face} is held at a temperature.`, remedy);
  }
  return {
    type: 'laser',
    measure,
    strength: reader.quantity(strength, nonNegative(measure === 'fluence' ? 'J/m^2' : 'W/m^2')),
    reflectivity: reader.optional(entry.optional('reflectivity'), FRACTION) ?? constantQuantity(0),
    pulse,
    beam: entry.optional('beam')?.read((beam) => readBeam(beam, geometry, reader)),
    absorption,
  };
}

export function readSource(
  entry: Entry<SourceDefinition>,
  body: Body,
  boundaries: Problem['boundaries'],
  reader: Reader,
): Source {
  const { raw } = entry;
  return raw.type === 'volume'
    ? readVolumeSource(entry.holding(raw), body, reader)
    : readLaser(entry.holding(raw), body, boundaries, reader);
}
