// A problem as boundary elements see it: zones of constant conductivity, and the heat that enters them.
import { lightInLayer, lightOnFace } from '../physics/irradiance.js';
import { difference, product, sum, variable } from '../physics/algebra.js';
import { exchangesAt, perfusionOf, type Exchange } from '../physics/exchange.js';
import { restingState } from '../physics/inventory.js';
import { LagLaw } from '../physics/lag.js';
import { conductivityAlong } from '../physics/lengths.js';
import { envelopeOf, type Envelope } from '../physics/pulse.js';
import { SEARCHED_TEMPERATURES } from '../physics/thresholds.js';
import type { Point } from '../problem/geometry-types.js';
import { isLayered, layerIndexAt, materialsOf } from '../problem/layers.js';
import { constantQuantity, createState, type Quantity } from '../problem/quantity.js';
import type { Boundary, Material, Problem, Pulse } from '../problem/types.js';

/** Heat that arrives per volume or per area, times the envelope of its pulse. */
export interface Heating {
  readonly value: Quantity;
  /** d(value)/dT. */
  readonly slope: Quantity;
  readonly pulse?: Pulse;
  readonly envelope: Envelope;
}

/** A layer of a slab, or the whole of any other body. */
export interface Zone {
  readonly material: Material;
  /** Where it differs between the axes, that along the first. */
  readonly conductivity: number;
  /** Between the potential Φ, whose gradient is -q, and -T: Pq Φ = (k PT + a C s Pq) T. */
  readonly law: LagLaw;
  readonly heating: readonly Heating[];
}

/** What a part of the boundary does. Where layers meet, it does neither. */
export interface Condition {
  readonly held?: Quantity;
  readonly heating: readonly Heating[];
}

export interface Physics {
  /** Temperatures are solved for as rises over it. */
  readonly reference: number;
  readonly zones: readonly Zone[];
  zoneAt(point: Point): number;
  /** The same object for the same names. */
  conditionOn(names: readonly string[]): Condition;
}

const flowOf = ({ coefficient, ambient }: Exchange): Quantity =>
  product(coefficient, difference(ambient, variable('T')));

function heatingOf(problem: Problem, value: Quantity, pulse?: Pulse): Heating {
  return { value, slope: value.derivative('T'), pulse, envelope: envelopeOf(pulse, problem.time?.end ?? 0) };
}

function lawOf({ lag, discrepancy, heatCapacity }: Material, conductivity: number, transient: boolean): LagLaw {
  if (!transient) return new LagLaw([1], [conductivity]);
  const { a, b } = LagLaw.of(lag, createState());
  const stored = discrepancy ? discrepancy.constant! * heatCapacity.constant! : 0;
  return new LagLaw(
    a,
    [...b, 0].map((coefficient, j) => conductivity * coefficient + stored * (a[j - 1] ?? 0)),
  );
}

function zoneOf(problem: Problem, material: Material, layer: number): Zone {
  const conductivity = conductivityAlong(material, 0).constant!;
  const own = [material.metabolicHeat ?? [], perfusionOf(material).map(flowOf)].flat();
  const sources = problem.sources.flatMap((source) => {
    if (source.type === 'volume' && (source.in ?? material.name) !== material.name) return [];
    const power = source.type === 'volume' ? source.strength : lightInLayer(problem, source, layer);
    return power ? heatingOf(problem, power, source.pulse) : [];
  });
  return {
    material,
    conductivity,
    law: lawOf(material, conductivity, problem.time !== undefined),
    heating: [...own.map((value) => heatingOf(problem, value)), ...sources],
  };
}

function conditionOf(problem: Problem, names: readonly string[]): Condition {
  const given = names.flatMap((name): Boundary | [] => problem.boundaries[name] ?? []);
  const held = given.findLast(({ temperature }) => temperature)?.temperature;
  if (held) return { held, heating: [] };
  const own = given.flatMap((face) => [face.heatFlux ?? [], exchangesAt(face).map(flowOf)].flat());
  const light = problem.sources.flatMap((source) => {
    const flux = source.type === 'laser' && names.includes('x-min') && lightOnFace(problem, source);
    return flux ? heatingOf(problem, flux, source.pulse) : [];
  });
  return { heating: [...own.map((value) => heatingOf(problem, value)), ...light] };
}

export function physicsOf(problem: Problem): Physics {
  const { geometry } = problem;
  const layers = isLayered(geometry) ? geometry.layers : undefined;
  const materials = layers?.map(({ material }) => material) ?? materialsOf(geometry);
  const conditions = new Map<string, Condition>();
  return {
    reference: restingState(problem, Object.values(problem.output.probes)[0]).T,
    zones: materials.map((material, layer) => zoneOf(problem, material, layer)),
    zoneAt: ([x]) => (layers ? layerIndexAt(layers, x) : 0),
    conditionOn(names) {
      const key = JSON.stringify(names);
      return conditions.get(key) ?? conditions.set(key, conditionOf(problem, names)).get(key)!;
    },
  };
}

/** Whether a heating is a + b T, with a b that neither T nor the time changes. */
export function isAffine({ value, slope, pulse }: Heating): boolean {
  if (!value.variables.includes('T')) return true;
  const kinks = value.landmarks('T', ...SEARCHED_TEMPERATURES, createState());
  return !pulse && kinks.length === 0 && slope.variables.every((name) => 'xyz'.includes(name));
}

/** Where a zone's heat is a - c T with one c throughout, that c. */
export function uptakeOf({ heating }: Zone): number | undefined {
  if (!heating.every(isAffine)) return undefined;
  const slope = heating.reduce((all, own) => sum(all, own.slope), constantQuantity(0)).constant;
  return slope && -slope;
}

export function isUniform(heating: readonly Heating[]): boolean {
  return heating.every(({ value }) => value.variables.every((name) => name === 'T'));
}
