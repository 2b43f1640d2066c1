import type { Approximation, FieldValues, Point } from '@thermolag/core';
import { DISPLACEMENTS, invertJacobian, STRESSES, stressOf, VOIGT_AXES, type Facet } from '@thermolag/core/internal';
import { lawOf, type Law } from './law.js';
import { propertiesOf } from './setting.js';
import { AXES, PORE, SWELLING, XI, type MixedSpace } from './space.js';
import { stressOnSurface, surfaceAt, type Surface } from './surface.js';
import { justBefore, type Blend, type History } from './time/history.js';

/** What is read of a state: u and its gradient by rows, then ξ, p and θ. */
const READINGS = 15;

/** A point that is asked for this often remembers what it reads of each stored state. */
const OFTEN = 12;
const MOST_POINTS = 2000;

const REST: Blend = { states: [], weights: [] };

const [position, jacobian, inverse] = [3, 9, 9].map((length) => new Float64Array(length));

/** The values that a blend has at one cell's nodes, by field. */
type Nodal = (Float64Array | undefined)[];

function nodalOf({ places }: MixedSpace, cell: number, { states, weights }: Blend): Nodal {
  return places.map(({ [cell]: own }) => {
    const values = own && new Float64Array(own.length);
    states.forEach((state, k) => {
      for (let i = 0; values && i < own.length; i++) if (own[i] >= 0) values[i] += weights[k] * state[own[i]];
    });
    return values;
  });
}

class Gauge {
  readonly cell: number;
  private readonly inverse: Float64Array;
  /** Each polynomial's value and reference derivatives, for the displacements and for the pressures. */
  private readonly high: Float64Array;
  private readonly low?: Float64Array;
  private readonly known = new Map<Float64Array, Float64Array>();
  private readonly surface?: Surface;
  private uses = 0;
  private law?: Law;

  constructor(
    private readonly space: MixedSpace,
    private readonly point: Point,
    facets: readonly (readonly Facet[] | undefined)[],
  ) {
    const found = space.domain.locate(point);
    if (!found) throw new RangeError(`The point (${point.join(', ')}) is outside the body.`);
    const { cell, reference } = found;
    this.cell = cell;
    space.domain.mapOf(cell)(reference, position, jacobian);
    invertJacobian(jacobian, 3, inverse);
    this.inverse = inverse.slice();
    this.surface = surfaceAt(space.setting, space.domain, facets[cell] ?? [], { point, reference, jacobian });
    this.high = space.elementIn(cell, 0).at(reference).data;
    if (space.places[XI][cell] ?? space.places[PORE][cell]) this.low = space.elementIn(cell, XI).at(reference).data;
  }

  /** `nodal` gives the blend at the cell's nodes. */
  fields(time: number, blend: Blend, nodal: () => Nodal): FieldValues {
    const readings = this.uses++ < OFTEN ? this.read(nodal()) : this.recall(blend);
    const [law, surface] = [this.lawAt(time), this.surface];
    const [xi, p, swelling] = readings.subarray(12);
    const strain = VOIGT_AXES.map(([i, j]) => readings[3 + 3 * i + j] + (i === j ? 0 : readings[3 + 3 * j + i]));
    const values: FieldValues = {};
    DISPLACEMENTS.forEach((name, i) => (values[name] = readings[i]));
    const poreStress = (law.pores?.coefficient ?? 0) * p;
    const stress =
      surface && blend !== REST
        ? stressOnSurface(law, { strain, swelling, poreStress }, surface.normal, surface.tractionAt(justBefore(time)))
        : stressOf(law.stiffness, strain, swelling, xi + poreStress);
    STRESSES.forEach((name, i) => (values[name] = stress[i]));
    if (law.pores) values.p = p;
    return values;
  }

  private lawAt(time: number): Law {
    if (this.law) return this.law;
    const { setting, domain, places } = this.space;
    const { material } = domain.cells[this.cell];
    const properties = propertiesOf(setting.problem, material);
    const state = setting.statesFor(properties)(this.point, justBefore(time));
    const law = lawOf(setting.problem, material, state, places[XI][this.cell] !== undefined);
    if (!setting.changes(properties)) this.law = law;
    return law;
  }

  private recall({ states, weights }: Blend): Float64Array {
    const sums = new Float64Array(READINGS);
    states.forEach((state, k) => {
      const own = this.known.get(state) ?? this.read(nodalOf(this.space, this.cell, { states: [state], weights: [1] }));
      this.known.set(state, own);
      for (let i = 0; i < READINGS; i++) sums[i] += weights[k] * own[i];
    });
    return sums;
  }

  private read(nodal: Nodal): Float64Array {
    const { high, low, inverse: m } = this;
    const trait = (field: number, table: Float64Array | undefined, column: number): number => {
      const values = nodal[field];
      let sum = 0;
      for (let i = 0; values && table && i < values.length; i++) sum += values[i] * table[4 * i + column];
      return sum;
    };
    const readings = new Float64Array(READINGS);
    for (const i of AXES) {
      const [value, a, b, c] = [0, 1, 2, 3].map((column) => trait(i, high, column));
      readings[i] = value;
      for (const j of AXES) readings[3 + 3 * i + j] = a * m[j] + b * m[3 + j] + c * m[6 + j];
    }
    readings.set([trait(XI, low, 0), trait(PORE, low, 0), trait(SWELLING, high, 0)], 12);
    return readings;
  }
}

/** At t = 0 a body is still at rest. */
export function readerOf(space: MixedSpace, blendAt: History['at']): Approximation['at'] {
  const gauges = new Map<string, Gauge>();
  const facets: Facet[][] = [];
  for (const facet of space.domain.boundary) (facets[facet.cell] ??= []).push(facet);
  let latest = { time: NaN, blend: REST, cells: [] as Nodal[] };
  return (point, time) => {
    if (time !== latest.time)
      latest = { time, blend: time > 0 || !space.setting.problem.time ? blendAt(time) : REST, cells: [] };
    const key = point.join();
    if (gauges.size > MOST_POINTS) gauges.clear();
    const gauge = gauges.get(key) ?? gauges.set(key, new Gauge(space, point, facets)).get(key)!;
    const { blend, cells } = latest;
    return gauge.fields(time, blend, () => (cells[gauge.cell] ??= nodalOf(space, gauge.cell, blend)));
  };
}
