// Everything that drives the rise above a reference temperature, as patterns in space times signals in time.
import type { Problem } from '@thermolag/core';
import {
  attenuationOf,
  createState,
  envelopeOf,
  fittedSignal,
  pulseSignal,
  sourceFactor,
  type Landmark,
  type Quantity,
  type Signal,
  type Source,
} from '@thermolag/core/toolkit';
import { LATTICE, litSide, SIDES, valueOf, type Body, type Side } from './body.js';

/** The power per volume is amplitude × exp(-absorption × distance from the layer's lit side). */
export interface Heating {
  readonly layer: number;
  readonly field: number;
  readonly amplitude: number;
  readonly absorption: number;
}

export interface FaceValue {
  readonly side: Side;
  readonly field: number;
  /** A flux is into the body. */
  readonly kind: 'temperature' | 'flux';
  readonly amplitude: number;
}

export interface Pattern {
  readonly heating: readonly Heating[];
  readonly faces: readonly FaceValue[];
  /** One of the problem's `sources`, whose heat is absorbed rather than exchanged. */
  readonly isSource: boolean;
}

export interface Load extends Pattern {
  readonly signal: Signal;
  /** The relative error of the signal, where it is a fit to a formula. */
  readonly error: number;
}

/** It acts as weight × (quantity - offset). */
interface Drive {
  readonly quantity: Quantity;
  readonly offset: number;
  readonly weight: number;
  readonly target: Omit<Heating, 'amplitude'> | Omit<FaceValue, 'amplitude'>;
}

/** The boundary values, metabolic heat and arterial temperatures. */
function drivesOf(problem: Problem, body: Body, reference: number): Drive[] {
  const drives: Drive[] = [];
  const add = (quantity: Quantity | undefined, offset: number, weight: number, target: Drive['target']): void => {
    if (quantity && weight !== 0 && quantity.constant !== offset) drives.push({ quantity, offset, weight, target });
  };
  for (const side of SIDES) {
    const face = body.faces[side];
    if (!face) continue;
    const { temperature, heatFlux, convection } = problem.boundaries[face.name] ?? {};
    add(temperature, reference, 1, { side, field: LATTICE, kind: 'temperature' });
    add(heatFlux, 0, 1, { side, field: LATTICE, kind: 'flux' });
    add(convection?.ambient, reference, face.convection, { side, field: LATTICE, kind: 'flux' });
  }
  body.geometry.layers.forEach(({ material }, layer) => {
    const target = { layer, field: LATTICE, absorption: 0 };
    add(material.metabolicHeat, 0, 1, target);
    add(material.perfusion?.arterialTemperature, reference, body.strata[layer].perfusion, target);
  });
  return drives;
}

function drivePattern(drives: readonly Drive[], amplitudeOf: (drive: Drive) => number): Pattern {
  const parts = drives.map((drive) => ({ ...drive.target, amplitude: amplitudeOf(drive) }));
  return {
    heating: parts.filter((part) => 'layer' in part),
    faces: parts.filter((part) => 'side' in part),
    isSource: false,
  };
}

const startingAmplitude = ({ quantity, offset, weight }: Drive): number => weight * (valueOf(quantity) - offset);

/** Light heats the electrons where there are any. */
function sourcePattern(source: Source, { geometry, strata, faces }: Body, amplitude: number): Pattern {
  const absorber = (layer: number): number => strata[layer].carriers.length - 1;
  if (source.type === 'laser' && source.absorption.model === 'surface') {
    const side = litSide(strata[0]);
    const field = absorber(faces[side]?.layer ?? 0);
    return { heating: [], faces: [{ side, field, kind: 'flux', amplitude }], isSource: true };
  }
  const heating =
    source.type === 'laser'
      ? attenuationOf(source, geometry).map(({ mu, entering }, layer) => {
          return { layer, field: absorber(layer), amplitude: amplitude * entering * mu, absorption: mu };
        })
      : geometry.layers.map(({ material }, layer) => {
          const heated = source.in === undefined || source.in === material.name;
          return { layer, field: LATTICE, amplitude: heated ? amplitude : 0, absorption: 0 };
        });
  return { heating: heating.filter((part) => part.amplitude !== 0), faces: [], isSource: true };
}

function factorsOf(source: Source): Quantity[] {
  return source.type === 'laser' ? [source.strength, source.reflectivity] : [source.strength];
}

function sourceLoad(source: Source, body: Body, end: number, accuracy: number): Load {
  const envelope = envelopeOf(source.pulse, end);
  const at = (t: number): number => sourceFactor(source, envelope, createState({ t }));
  const pattern = sourcePattern(source, body, 1);
  const factors = factorsOf(source);
  if (factors.every((factor) => factor.constant !== undefined)) {
    return { ...pattern, signal: pulseSignal(source.pulse, end, at(0)), error: 0 };
  }
  const landmarks = factors.flatMap((factor) => factor.landmarks('t', 0, end, createState()));
  return { ...pattern, ...fittedSignal({ at, landmarks }, source.pulse, end, accuracy) };
}

function varyingLoad(drive: Drive, end: number, accuracy: number): Load {
  const { quantity, offset, weight } = drive;
  const at = (t: number): number => quantity.at(createState({ t })) - offset;
  const landmarks = quantity.landmarks('t', 0, end, createState());
  return {
    ...drivePattern([drive], () => weight),
    ...fittedSignal({ at, landmarks, offset }, undefined, end, accuracy),
  };
}

/** Formulas of time are followed to `accuracy` times their largest value. */
export function transientLoads(problem: Problem, body: Body, end: number, accuracy: number): Load[] {
  const drives = drivesOf(problem, body, valueOf(problem.initial?.temperature));
  const constant = drives.filter(({ quantity }) => quantity.constant !== undefined);
  const loads = [
    ...problem.sources.map((source) => sourceLoad(source, body, end, accuracy)),
    ...drives.filter((drive) => !constant.includes(drive)).map((drive) => varyingLoad(drive, end, accuracy)),
  ];
  if (constant.length === 0) return loads;
  return [...loads, { ...drivePattern(constant, startingAmplitude), signal: pulseSignal(undefined, end), error: 0 }];
}

export function steadyPatterns(problem: Problem, body: Body, reference: number): Pattern[] {
  const strength = (source: Source): number => sourceFactor(source, envelopeOf(undefined, 0), createState());
  return [
    ...problem.sources.map((source) => sourcePattern(source, body, strength(source))),
    drivePattern(drivesOf(problem, body, reference), startingAmplitude),
  ];
}

/** The jumps, kinks and peaks of all loads. */
export function switchesOf(problem: Problem, body: Body, end: number): Landmark[] {
  const quantities = [
    ...problem.sources.flatMap(factorsOf),
    ...drivesOf(problem, body, 0).map(({ quantity }) => quantity),
  ];
  return [
    ...problem.sources.flatMap(({ pulse }) => envelopeOf(pulse, end).landmarks),
    ...quantities.flatMap((quantity) => quantity.landmarks('t', 0, end, createState())),
  ];
}
