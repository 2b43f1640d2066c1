import type { Point } from '@thermolag/core';
import { range, VOIGT, type Element, type Facet } from '@thermolag/core/internal';
import type { Quantity } from '@thermolag/core/toolkit';
import { tablesOf, type Tables } from '../galerkin/reference/tables.js';
import type { Datum } from './setting.js';
import { AXES, SWELLING, XI, type MixedSpace } from './space.js';
import type { System } from './system.js';

/** One datum of the problem, and how its values at some points act on the body. */
export interface Load {
  /** The same on every level. */
  readonly name: string;
  readonly datum: Datum;
  readonly points: readonly Point[];
  /** Adds to a vector that is laid out as `System.solve` takes it. */
  add(values: Float64Array, vector: Float64Array): void;
}

interface Patch {
  readonly cell: number;
  readonly tables: Tables;
  readonly points: readonly Point[];
  /** Outward, each as long as its point's area. */
  readonly normals: readonly Point[];
}

const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];

/** The outward normal that two tangents of a reference cell's side span, where the cell's map has this Jacobian. */
export function normalOf(J: Float64Array, tangents: readonly Point[]): Point {
  const [a, b] = tangents.map(([r, s, t]) => AXES.map((i) => J[3 * i] * r + J[3 * i + 1] * s + J[3 * i + 2] * t));
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function patchesOn(space: MixedSpace, facets: readonly Facet[]): Patch[] {
  const known = new Map<Element, Tables[]>();
  return facets.map(({ cell, side }) => {
    const [element, map] = [space.elementIn(cell, 0), space.domain.mapOf(cell)];
    const sides = known.get(element) ?? known.set(element, []).get(element)!;
    const tables = (sides[side] ??= tablesOf(element, side));
    const points: Point[] = [];
    const normals = tables.points.map((reference, q) => {
      map(reference, position, jacobian);
      points.push(Array.from(position));
      return normalOf(jacobian, tables.tangents!).map((part) => part * tables.weights[q]);
    });
    return { cell, tables, points, normals };
  });
}

/** Tractions and pressures. */
function surfaceLoads(space: MixedSpace): Load[] {
  const { setting, domain, places } = space;
  return Object.entries(setting.problem.mechanics!.boundaries).flatMap(([face, { traction = [], pressure }]) => {
    let patches: Patch[] | undefined;
    const loadOf = (name: string, value: Quantity | undefined, along: (normal: Point) => Point): Load[] => {
      if (!value || value.constant === 0) return [];
      const own = (patches ??= patchesOn(
        space,
        domain.boundary.filter(({ names }) => names.includes(face)),
      ));
      const add: Load['add'] = (values, vector) => {
        let site = 0;
        for (const { cell, tables, normals } of own) {
          const { data, columns } = tables.values.byPoint;
          normals.forEach((normal, q) => {
            along(normal).forEach((part, axis) => {
              for (let i = 0; part !== 0 && i < columns; i++) {
                const place = places[axis][cell]![tables.nodes[i]];
                if (place >= 0) vector[place] += values[site] * part * data[q * columns + i];
              }
            });
            site++;
          });
        }
      };
      return [
        { name: `${name} ${face}`, datum: setting.datumOf(value), points: own.flatMap(({ points }) => points), add },
      ];
    };
    return [
      ...loadOf('pressure', pressure, (normal) => normal.map((part) => -part)),
      ...AXES.flatMap((axis) =>
        loadOf(`traction ${axis}`, traction[axis], (normal) =>
          AXES.map((i) => (i === axis ? Math.hypot(...normal) : 0)),
        ),
      ),
    ];
  });
}

function bodyLoads({ space: { setting }, quadrature }: System): Load[] {
  let points: Point[] | undefined;
  return (setting.problem.mechanics!.bodyForce ?? []).flatMap((force, axis): Load[] => {
    if (force.constant === 0) return [];
    points ??= range(quadrature.size).map((q) => quadrature.pointAt(q));
    const add: Load['add'] = (values, vector) => quadrature.addDensity(axis, values, vector);
    return [{ name: `force ${axis}`, datum: setting.datumOf(force), points, add }];
  });
}

/** The forces of the swelling that a vector holds. */
function addThermalForces({ quadrature, laws }: System, vector: Float64Array): void {
  const swelling = quadrature.valuesOf(SWELLING, vector);
  for (const i of AXES) {
    const stress = new Float64Array(3 * quadrature.size);
    for (let q = 0; q < quadrature.size; q++) {
      const C = laws[q].stiffness;
      for (let j = 0; j < 3; j++) {
        const row = 6 * VOIGT[3 * i + j];
        stress[3 * q + j] = (C[row] + C[row + 1] + C[row + 2]) * swelling[q];
      }
    }
    quadrature.addFlux(i, stress, vector);
  }
  if (laws.some(({ compliance }) => compliance))
    quadrature.addDensity(
      XI,
      swelling.map((value) => -3 * value),
      vector,
    );
}

/** The swelling of all materials is one load, so that they share their snapshots in time. */
function thermalLoads(system: System): Load[] {
  const { setting, swelling, size } = system.space;
  const sites = [...swelling].flatMap(([material, own]) => {
    const datum = setting.swellingOf(material)!;
    return own.map((site) => ({ ...site, datum }));
  });
  if (sites.length === 0) return [];
  const data = new Map(sites.map(({ point, datum }) => [point, datum]));
  const add: Load['add'] = (values, vector) => {
    const own = new Float64Array(size);
    sites.forEach(({ index }, i) => (own[index] = values[i]));
    addThermalForces(system, own);
    own.forEach((value, i) => (vector[i] += value));
  };
  const datum: Datum = { ...sites[0].datum, at: (point, time) => data.get(point)!.at(point, time) };
  return [{ name: 'swelling', datum, points: [...data.keys()], add }];
}

export function loadsOf(system: System): Load[] {
  const { held, setting } = system.space;
  const values = Object.values(setting.problem.mechanics!.boundaries).flatMap(({ displacement = [], porePressure }) => [
    ...displacement,
    porePressure,
  ]);
  const fixed = [...held.values()].flat();
  const forces = [...surfaceLoads(system.space), ...bodyLoads(system), ...thermalLoads(system)].map((load): Load => ({
    ...load,
    add(own, vector) {
      const kept = fixed.map(({ index }) => vector[index]);
      load.add(own, vector);
      fixed.forEach(({ index }, i) => (vector[index] = kept[i]));
    },
  }));
  const prescribed = [...held].map(([value, sites]): Load => ({
    name: `held ${values.indexOf(value)}`,
    datum: setting.datumOf(value),
    points: sites.map(({ point }) => point),
    add: (own, vector) => sites.forEach(({ index }, i) => (vector[index] += own[i])),
  }));
  return [...forces, ...prescribed];
}

/** The sum of some loads at one time. */
export function vectorOf({ space }: System, loads: readonly Load[], time: number): Float64Array {
  const vector = new Float64Array(space.size);
  for (const { datum, points, add } of loads)
    add(
      Float64Array.from(points, (point) => datum.at(point, time)),
      vector,
    );
  return vector;
}
