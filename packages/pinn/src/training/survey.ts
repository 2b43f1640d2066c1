// How a window's networks fare at points that they have not been trained on.
import { range, ONE } from '@thermolag/core/internal';
import { dot } from '@thermolag/core/potential';
import type { Scales } from '../equations/sensitivity.js';
import { term, valueOf } from '../equations/terms.js';
import type { Model } from '../model.js';
import { Ansatz, startOf } from '../network/ansatz.js';
import { Collocation } from '../network/collocation.js';
import type { Trespass } from '../network/lenient.js';
import type { Training } from '../network/piece.js';
import { Sample } from '../network/sample.js';
import type { Random } from '../random.js';
import { countIn, drawSites, favouring, type Site } from './points.js';
import { weightsFor, type Yardsticks } from './weights.js';

/** The sites at which one of the model's laws is enforced, with each equation's weight at each. */
export interface Selection {
  readonly sites: readonly Site[];
  readonly weights: readonly (readonly number[])[];
}

/** The part of a training set that is drawn toward large residuals, and how many times more are tried for it. */
const [FAVOURED, TRIED] = [0.35, 4];

function sidesAt(model: Model, window: number, training: Training, law: number, sites: readonly Site[]): Ansatz[] {
  const places = sites.map(({ place }) => place);
  return model.laws[law].zone.blocks.map((block, side) =>
    Ansatz.of(new Sample(model, window, block, places), training, side),
  );
}

/** Each equation adds its mean square to the loss. */
function collocated(law: number, sides: readonly Ansatz[], { sites, weights }: Selection): Collocation {
  const rows = sides[0].sample.model.laws[law].equations.map(({ terms }, e) => ({
    terms,
    weights: weights[e].map((weight) => weight / Math.sqrt(sites.length)),
  }));
  return new Collocation(
    sides,
    rows,
    sites.map(({ normal }) => normal),
  );
}

export function collocate(
  model: Model,
  window: number,
  training: Training,
  selections: readonly Selection[],
): Collocation[] {
  return selections.map((selection, law) =>
    collocated(law, sidesAt(model, window, training, law, selection.sites), selection),
  );
}

/** Fresh points in every zone, and the fields there. */
export class Survey {
  /** As `weigh` has found it. */
  trespass: Trespass = { kelvin: 0 };
  private readonly zones: {
    readonly sites: Site[];
    readonly kept: number;
    readonly wanted: number;
    readonly sides: Ansatz[];
    readonly jets: Float64Array;
  }[];
  private weights: number[][][] = [];
  /** For each zone and site, the share in the loss. */
  private squares: Float64Array[] = [];

  /** `counts` are the places that each block is to be trained on. */
  constructor(
    private readonly model: Model,
    private readonly window: number,
    private readonly training: Training,
    counts: readonly number[],
    private readonly random: Random,
  ) {
    this.zones = model.laws.map(({ zone }, law) => {
      const wanted = countIn(model, zone, Math.max(...zone.blocks.map((block) => counts[block])));
      const favoured = model.form === 'flux' ? Math.floor(FAVOURED * wanted) : 0;
      const sites = [wanted - favoured, TRIED * favoured].flatMap((count) =>
        drawSites(model, window, zone, count, random),
      );
      const sides = sidesAt(model, window, training, law, sites);
      const [jets] = sides.map((side) => side.evaluate(training[window][side.sample.block]));
      return { sites, kept: wanted - favoured, wanted, sides, jets };
    });
  }

  /** Whether the squares of the fields are. */
  get isFinite(): boolean {
    return this.zones.every(({ jets }) => dot(jets, jets) < Infinity);
  }

  /** The least and the largest value of each field in a block. */
  rangesIn(block: number): [low: number, high: number][] {
    const { fields, channels } = this.model;
    const { jets, sides } = this.zones[block];
    return range(fields[block].count).map((field) => {
      let [low, high] = [Infinity, -Infinity];
      for (let at = field * channels; at < jets.length; at += sides[0].stride)
        [low, high] = [Math.min(low, jets[at]), Math.max(high, jets[at])];
      return [low, high];
    });
  }

  /** Of T and Te: the largest change since t = 0, or in a steady problem the spread. */
  changes(): Scales {
    const { initial, time } = this.model.problem;
    const states = this.zones.flatMap(({ sides }) => sides[0].sample.states);
    return (['T', 'Te'] as const).map((name) => {
      const lowest = states.reduce((least, state) => Math.min(least, state[name]), Infinity);
      return states.reduce(
        (most, state) => Math.max(most, Math.abs(state[name] - (time ? initial!.temperature.at(state) : lowest))),
        0,
      );
    });
  }

  /** Weighs the residuals, and returns each block's share in the loss. */
  weigh(yardsticks: Yardsticks): number[] {
    const { model, window, training } = this;
    const losses = model.body.blocks.map(() => 0);
    this.weights = this.zones.map(({ sides }, law) =>
      weightsFor(
        model.laws[law],
        sides.map(({ sample }) => sample),
        yardsticks,
      ),
    );
    this.squares = this.zones.map(({ sites, sides }, law) => {
      const weights = this.weights[law];
      const [residuals, squares] = [new Float64Array(weights.length * sites.length), new Float64Array(sites.length)];
      const group = collocated(law, sides, { sites, weights });
      group.evaluate(training[window], residuals);
      if (group.trespass.kelvin > this.trespass.kelvin) this.trespass = group.trespass;
      residuals.forEach((residual, i) => (squares[i % sites.length] += residual ** 2));
      for (const { sample } of sides)
        losses[sample.block] += squares.reduce((sum, square) => sum + square) / sides.length;
      return squares;
    });
    this.initialConditions(yardsticks).forEach((group, block) => {
      const residuals = new Float64Array(group.taps.length * group.count);
      group.evaluate(training[window], residuals);
      losses[block] += dot(residuals, residuals);
    });
    return losses;
  }

  /** After `weigh`: a Latin hypercube in each zone, and sites where the residuals are large. */
  select(): Selection[] {
    return this.zones.map(({ sites, kept, wanted }, law) => {
      const favoured = favouring(this.squares[law].subarray(kept), wanted - kept, this.random);
      const chosen = [...range(kept), ...favoured.map((i) => kept + i)];
      return { sites: chosen.map((i) => sites[i]), weights: this.weights[law].map((row) => chosen.map((i) => row[i])) };
    });
  }

  /** For the plain form, whose networks must learn the temperatures at the start of the window. */
  initialConditions({ body, promised = body }: Yardsticks): Collocation[] {
    const { model, window, training } = this;
    if (model.form === 'flux' || !model.problem.time) return [];
    const { dimension, channels, layout } = model;
    return model.fields.map(({ carriers, count }, block) => {
      const { sites } = this.zones[block];
      const places = sites
        .slice(0, Math.ceil(sites.length / 4))
        .map(({ place }) => place.with(dimension, layout.windows[window].from));
      const sample = new Sample(model, window, block, places);
      const start = startOf(sample, training);
      const rows = carriers.map(({ temperature }, i) => ({
        terms: [term(ONE, valueOf(temperature))],
        weights: places.map(() => 1 / Math.min(body[i], promised[i]) / Math.sqrt(places.length)),
        targets: places.map((_, p) => start[(p * count + temperature) * channels]),
      }));
      return new Collocation([new Ansatz(sample)], rows);
    });
  }
}
