// What the directed product adds to the heat balances of the two ends.
import type { Problem } from '@thermolag/core';
import {
  ALWAYS_ON,
  envelopeIn,
  exchangesAt,
  OPERATIONS,
  SiteStates,
  variable,
  type Frame,
  type SiteSet,
  type Term,
} from '@thermolag/core/internal';
import { envelopeOf, type Envelope, type Quantity, type State } from '@thermolag/core/toolkit';
import type { Block } from '../pointset/block.js';
import { applied, atEachEnd, directed, endByEnd, kaucher, times, type Directed, type Pair } from './arithmetic.js';

const VARIABLES = ['x', 'y', 'z', 't', 'T', 'damage'];

/** The step of the difference that gives a slope, relative to T. */
const SLOPE_STEP = 1e-7;

/**
 * The terms of each end's block give a power end by end. That is its directed value except where a factor is negative,
 * as in cb w (Ta - T) above the arterial temperature. This term adds the difference, and so couples the ends.
 */
class Mixing implements Term {
  readonly dependence = 'fields';
  private readonly states: Pair<SiteStates>;
  private readonly index: Pair<Int32Array>;
  private readonly weights: Pair<Float64Array>;

  constructor(
    private readonly power: Directed,
    private readonly envelopes: Pair<Envelope>,
    sites: Pair<SiteSet>,
    reference: number,
  ) {
    this.states = atEachEnd((end) => new SiteStates(sites[end], VARIABLES, reference));
    this.index = atEachEnd((end) => sites[end].index('T'));
    this.weights = atEachEnd((end) => sites[end].weights());
  }

  addBalance(frame: Frame): void {
    this.addAtSites(frame, frame.balance, (states) => this.difference(states));
  }

  /** Each end's slope by its own T. What the other end adds is left to the iteration. */
  addJacobian(frame: Frame): void {
    this.addAtSites(frame, frame.diagonal, (states) => {
      const before = this.difference(states);
      return atEachEnd((end) => {
        const step = SLOPE_STEP * Math.max(1, Math.abs(states[end].T));
        const shifted = atEachEnd((own) => (own === end ? { ...states[own], T: states[own].T + step } : states[own]));
        return (before[end] - this.difference(shifted)[end]) / step;
      });
    });
  }

  private difference(states: Pair<State>): Pair<number> {
    const [mixed, apart] = [this.power.at(states, kaucher), this.power.at(states, endByEnd)];
    return [mixed[0] - apart[0], mixed[1] - apart[1]];
  }

  private addAtSites(frame: Frame, sums: Float64Array, valueAt: (states: Pair<State>) => Pair<number>): void {
    const { states, index, weights } = this;
    const factors = atEachEnd((end) => envelopeIn(this.envelopes[end], frame));
    if (factors[0] === 0 && factors[1] === 0) return;
    for (let i = 0; i < index[0].length; i++) {
      const value = valueAt(atEachEnd((end) => states[end].at(i, frame.time, frame.state)));
      for (let end = 0; end < 2; end++) sums[index[end][i]] += factors[end] * weights[end][i] * value[end];
    }
  }
}

/** The value that `pick` finds at each end, if both have one. */
function valueOf(pick: (end: 0 | 1) => Quantity | undefined): Directed | undefined {
  const [low, high] = atEachEnd(pick);
  return low && high && directed([low, high]);
}

/** coefficient (ambient - T). */
function exchange(coefficient?: Directed, ambient?: Directed): Directed | undefined {
  const T = directed([variable('T'), variable('T')]);
  return coefficient && ambient && times(coefficient, applied(OPERATIONS['-'], ambient, T));
}

/** For the volume sources, metabolism, perfusion and faces of one part of the body. */
export function mixingTerms(ends: Pair<Problem>, blocks: Pair<Block>, reference: number): Term[] {
  const terms: Term[] = [];
  const add = (power: Directed | undefined, sites: Pair<SiteSet>, envelopes = atEachEnd(() => ALWAYS_ON)): void => {
    if (power?.mixes) terms.push(new Mixing(power, envelopes, sites, reference));
  };
  const nodes = atEachEnd((end) => blocks[end].nodes);
  const materials = atEachEnd((end) => blocks[end].part.material);
  ends[0].sources.forEach((source, i) => {
    if (source.type !== 'volume' || (source.in ?? materials[0].name) !== materials[0].name) return;
    const envelopes = atEachEnd((end) => envelopeOf(ends[end].sources[i].pulse, ends[end].time?.end ?? 0));
    add(
      valueOf((end) => ends[end].sources[i].strength),
      nodes,
      envelopes,
    );
  });
  add(
    valueOf((end) => materials[end].metabolicHeat),
    nodes,
  );
  const [rate, capacity, arterial] = (['rate', 'bloodHeatCapacity', 'arterialTemperature'] as const).map((key) =>
    valueOf((end) => materials[end].perfusion?.[key]),
  );
  add(exchange(rate && capacity && times(rate, capacity), arterial), nodes);
  for (const name of blocks[0].faces.keys()) {
    const face = atEachEnd((end) => blocks[end].faces.get(name)!);
    const boundaries = atEachEnd((end) => ends[end].boundaries[name] ?? {});
    add(
      valueOf((end) => boundaries[end].heatFlux),
      face,
    );
    const exchanges = atEachEnd((end) => exchangesAt(boundaries[end]));
    for (const i of exchanges[0].keys()) {
      const [coefficient, ambient] = (['coefficient', 'ambient'] as const).map((key) =>
        valueOf((end) => exchanges[end][i]?.[key]),
      );
      add(exchange(coefficient, ambient), face);
    }
  }
  return terms;
}
