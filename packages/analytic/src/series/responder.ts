// The response in time of an axisymmetric body, a rectangle or a box.
import type { Problem, RunContext } from '@thermolag/core';
import { LaplaceInversion, type LaplaceResponse } from '@thermolag/core/internal';
import type { Complex } from '@thermolag/linalg';
import type { Body } from '../body.js';
import type { Load } from '../loads.js';
import { resonancesIn } from '../resonances.js';
import { directResponder, type Responder } from '../responder.js';
import { harmonicsOf } from './harmonics.js';
import { overlapsOf } from './overlaps.js';
import { Section } from './section.js';
import { Summation } from './summation.js';

/** Where no wall leaks, the uniform mode holds all the heat: it is that of a slab under the loads' lateral integrals. */
function energyOf(section: Section, loads: readonly Load[], tolerance: number): LaplaceResponse | undefined {
  if (section.walls.some(({ leak }) => leak > 0)) return undefined;
  const uniform = section.directions.map((direction) => ({ ...direction, harmonics: harmonicsOf(direction, 1) }));
  const totals = loads.map((load) => {
    const area = overlapsOf(uniform, load.footprint)(0, 0);
    const spread = <Part extends { amplitude: number }>(part: Part): Part => ({
      ...part,
      amplitude: area * part.amplitude,
    });
    return { ...load, heating: load.heating.map(spread), faces: load.faces.map(spread) };
  });
  return directResponder(section.body, totals, tolerance).respond([], 'probes').energy;
}

export function seriesResponder(
  problem: Problem,
  body: Body,
  loads: readonly Load[],
  tolerance: number,
  run?: RunContext,
): Responder {
  const section = new Section(problem, body, loads);
  // The solves are made when they are read. The inversion only hands out the same object for the same s.
  const points = new Map<string, Complex>();
  const intern = (s: Complex): Complex => {
    const key = `${s.re} ${s.im}`;
    if (!points.has(key)) points.set(key, s);
    return points.get(key) as Complex;
  };
  const signals = loads.map(({ signal }) => signal);
  const inversion = new LaplaceInversion({ signals, solve: intern, resonances: resonancesIn(body), tolerance });
  const summation = new Summation(section, (outputs, read) => inversion.response(outputs, read), tolerance, run);
  return {
    mostPlaces: 64,
    stats: () => summation.stats,
    respond: (places, purpose) => ({
      rises: summation.rises(places, purpose),
      energy: purpose === 'probes' && !run?.choices ? energyOf(section, loads, tolerance) : undefined,
    }),
  };
}
