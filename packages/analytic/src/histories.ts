// The temperatures and doses at some points, as functions of time.
import { SolveError, type Point, type Problem } from '@thermolag/core';
import {
  cem43Rate,
  damageRate,
  knotsAround,
  LaplaceInversion,
  type InversionEffort,
  type Inverted,
  type LaplaceResponse,
} from '@thermolag/core/toolkit';
import { FIELD_NAMES, gaugesAt, LATTICE, valueOf, type Body, type Gauge } from './body.js';
import { DoseIntegral, type Rates } from './dose.js';
import { energyReader } from './energy.js';
import { switchesOf, transientLoads, type Load } from './loads.js';
import { resonancesOf } from './resonances.js';
import { readGauge, transformOf, type Transformed } from './transform.js';

/** What all points share. */
export interface Model {
  readonly body: Body;
  readonly initial: number;
  readonly loads: readonly Load[];
  readonly knots: readonly number[];
  readonly inversion: LaplaceInversion<Transformed>;
}

export function modelOf(problem: Problem, body: Body, end: number, tolerance: number): Model {
  const loads = transientLoads(problem, body, end, Math.max(1e-13, Math.min(1e-10, 1e-3 * tolerance)));
  const inversion = new LaplaceInversion({
    signals: loads.map(({ signal }) => signal),
    solve: transformOf(body, loads),
    resonances: resonancesOf(body),
    tolerance,
  });
  const knots = knotsAround(switchesOf(problem, body, end), end);
  return { body, initial: valueOf(problem.initial?.temperature), loads, knots, inversion };
}

/** What one entry of a list of values is: a field at one of the points. */
export interface Label {
  readonly point: number;
  readonly field: string;
}

/** `allowed` is the absolute error in each temperature, by name. */
export interface Effort extends Omit<InversionEffort, 'allowed'> {
  readonly allowed: Readonly<Record<string, number>>;
}

export class Histories {
  readonly temperatureLabels: readonly Label[];
  readonly doseLabels: readonly Label[];
  /** Where damage is integrated: the index among the temperatures, and Arrhenius's constants. */
  private readonly tissues: { index: number; frequencyFactor: number; activationEnergy: number }[] = [];
  private readonly response: LaplaceResponse;

  /** The probes are read once, together with the energy. Queries come one point at a time, and share their solves. */
  constructor(
    private readonly model: Model,
    points: readonly Point[],
    purpose: 'probes' | 'query',
  ) {
    const { body, loads, inversion } = model;
    const gauges: Gauge[] = [];
    const labels: Label[] = [];
    points.forEach((position, point) => {
      for (const gauge of gaugesAt(body, position)) {
        const { damage } = body.geometry.layers[gauge.layer].material;
        if (damage && gauge.field === LATTICE) {
          const [frequencyFactor, activationEnergy] = [damage.frequencyFactor, damage.activationEnergy].map(valueOf);
          this.tissues.push({ index: gauges.length, frequencyFactor, activationEnergy });
        }
        gauges.push(gauge);
        labels.push({ point, field: FIELD_NAMES[gauge.field] });
      }
    });
    this.temperatureLabels = labels;
    this.doseLabels = this.tissues.flatMap(({ index }) =>
      ['damage', 'cem43'].map((field) => ({ ...labels[index], field })),
    );
    const readEnergy = purpose === 'probes' ? energyReader(body, loads) : () => [];
    this.response = inversion.response(
      gauges.length + (purpose === 'probes' ? 2 : 0),
      (solved, load) => [...gauges.map((gauge) => readGauge(solved, load, gauge)), ...readEnergy(solved, load)],
      purpose === 'query',
    );
  }

  /** The stored and the exchanged heat, of histories whose purpose is the probes. */
  energy(time: number, allowed: number, mostTerms: number): Inverted {
    const unasked = this.temperatureLabels.map(() => Infinity);
    const { values, errors } = this.response(time, { allowed: [...unasked, allowed, allowed], mostTerms });
    return { values: values.slice(-2), errors: errors.slice(-2) };
  }

  temperatures(time: number, effort: Effort): Inverted {
    const { initial } = this.model;
    const allowed = this.temperatureLabels.map(({ field }) => effort.allowed[field] ?? effort.allowed.T);
    const { values, errors } = this.response(time, { ...effort, allowed: [...allowed, Infinity, Infinity] });
    return {
      values: allowed.map((_, i) => initial + values[i]),
      errors: allowed.map((_, i) => errors[i] + (Number.EPSILON * Math.abs(initial)) / 2),
    };
  }

  /** Each dose to `tolerance` times the largest of its kind, from temperatures found with this effort. */
  doses(effort: Effort, tolerance: number, onRate?: (time: number) => void): DoseIntegral {
    const rates: Rates = (time) => {
      onRate?.(time);
      const { values, errors } = this.temperatures(time, effort);
      const central = this.ratesAt((i) => values[i]);
      const raised = this.ratesAt((i) => values[i] + errors[i]);
      if (!raised.every(Number.isFinite)) {
        throw new SolveError(
          'diverged',
          `cem43 overflows at ${time} s: the temperature is far above that of any tissue.`,
        );
      }
      return { values: central, errors: raised.map((rate, i) => rate - central[i]) };
    };
    return new DoseIntegral(rates, this.doseLabels.length, this.model.knots, tolerance);
  }

  private ratesAt(temperature: (index: number) => number): number[] {
    const rates: number[] = [];
    for (const { index, frequencyFactor, activationEnergy } of this.tissues) {
      const T = temperature(index);
      rates.push(damageRate(frequencyFactor, activationEnergy, T), cem43Rate(T));
    }
    return rates;
  }
}
