// What turns loads into rises of temperature at some points, as functions of time.
import type { Approximation, Point } from '@thermolag/core';
import { LaplaceInversion, type LaplaceResponse } from '@thermolag/core/internal';
import { gaugesAt, type Body } from './body.js';
import { conditionsOf } from './conditions.js';
import { energyReader } from './energy.js';
import type { Load } from './loads.js';
import { resonancesIn } from './resonances.js';
import { readGauge, transformOf } from './transform.js';

/** The probes are read once, together with the energy. Queries come one point at a time, and share their solves. */
export type Purpose = 'probes' | 'query';

export interface Responses {
  /** One output for each gauge of each point. */
  readonly rises: LaplaceResponse;
  /** The stored and the exchanged heat. Only with the probes. */
  readonly energy?: LaplaceResponse;
}

export interface Responder {
  /** How many queries are worth the room that it takes to remember them. */
  readonly mostPlaces: number;
  respond(points: readonly Point[], purpose: Purpose): Responses;
  stats(): Approximation['stats'];
}

/** The outputs from `first` up to `last`, of a response that has `count`. */
function someOutputs(response: LaplaceResponse, first: number, last: number, count: number): LaplaceResponse {
  return (time, effort) => {
    const allowed = Array.from({ length: count }, (_, i) => effort.allowed[i - first] ?? Infinity);
    const { values, errors, level } = response(time, { ...effort, allowed });
    return { values: values.slice(first, last), errors: errors.slice(first, last), level };
  };
}

/** From this tolerance up, what a sparse inversion folds in is negligible. */
const SPARSE_TOLERANCE = 1e-5;

/** For fields that vary in depth alone. A `lean` one leaves out the energy, and samples no more than it needs. */
export function directResponder(body: Body, loads: readonly Load[], tolerance: number, lean = false): Responder {
  const inversion = new LaplaceInversion({
    signals: loads.map(({ signal }) => signal),
    solve: transformOf(body, loads),
    resonances: resonancesIn(body),
    tolerance,
    sparse: lean && tolerance >= SPARSE_TOLERANCE,
  });
  return {
    mostPlaces: 512,
    stats: () => ({ unknowns: conditionsOf(body).length, steps: inversion.solves }),
    respond(points, purpose) {
      const gauges = points.flatMap((point) => gaugesAt(body, point));
      const { length } = gauges;
      if (purpose === 'query' || lean) {
        return {
          rises: inversion.response(
            length,
            (solved, load) => gauges.map((one) => readGauge(solved, load, one)),
            purpose === 'query',
          ),
        };
      }
      const readEnergy = energyReader(body, loads);
      const both = inversion.response(
        length + 2,
        (solved, load) => [...gauges.map((gauge) => readGauge(solved, load, gauge)), ...readEnergy(solved, load)],
        false,
      );
      return {
        rises: someOutputs(both, 0, length, length + 2),
        energy: someOutputs(both, length, length + 2, length + 2),
      };
    },
  };
}
