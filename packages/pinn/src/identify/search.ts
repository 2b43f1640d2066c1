// One identification: the readings join the loss, and the parameters join the weights (Raissi et al., 2019).
import type { Point } from '@thermolag/core';
import { ONE } from '@thermolag/core/internal';
import type { Scales } from '../equations/sensitivity.js';
import { term, valueOf } from '../equations/terms.js';
import type { Model } from '../model.js';
import { Ansatz } from '../network/ansatz.js';
import { Collocation } from '../network/collocation.js';
import { weightsOf, withWeights, type Training } from '../network/piece.js';
import { Sample } from '../network/sample.js';
import { levenberg, type Damping } from '../optimisers/levenberg.js';
import { Loss } from '../training/loss.js';
import { countsFor } from '../training/points.js';
import { PILOT } from '../training/rounds.js';
import { collocate, Survey } from '../training/survey.js';
import { descend, trainWindow, type Job } from '../training/window.js';
import { JointLoss } from './joint-loss.js';

export interface Readings {
  readonly block: number;
  /** 0 for T, 1 for Te. */
  readonly carrier: number;
  readonly places: readonly Point[];
  readonly values: readonly number[];
}

export interface Found {
  /** Of the parameters over their first values. */
  readonly logarithms: Float64Array;
  /** Whether they have come to rest, with networks that meet the target. */
  readonly settled: boolean;
  /** From the readings, in kelvin. */
  readonly misfit: number;
}

const MOST_ROUNDS = 30;
/** The points, as a multiple of those of a solve: the parameters would profit from any gap between them. */
const DENSITY = 1.5;
/** Parameters are at rest when a round moves them by less than this many targets. */
const AT_REST = 10;

/** Together they add their mean square to the loss. */
function readingsIn(model: Model, readings: readonly Readings[], scales: Scales): Collocation[] {
  const count = readings.reduce((sum, { values }) => sum + values.length, 0);
  return readings.map(({ block, carrier, places, values }) => {
    const terms = [term(ONE, valueOf(model.fields[block].carriers[carrier].temperature))];
    const weights = places.map(() => 1 / scales[carrier] / Math.sqrt(count));
    return new Collocation([Ansatz.of(new Sample(model, 0, block, places), [])], [{ terms, weights, targets: values }]);
  });
}

/** `modelAt` has one window for all the time, so that late readings reach the early weights. */
export function search(
  job: Omit<Job, 'model' | 'yardsticks' | 'mostStages'>,
  modelAt: (logarithms: Float64Array) => Model,
  start: Float64Array,
  readings: readonly Readings[],
): Found {
  const { recipe, random, workshop, target } = job;
  const count = start.length;
  let [logarithms, settled] = [start, false];
  let { pieces, body } = trainWindow({ ...job, ...PILOT, model: modelAt(logarithms) }, [], 0);
  const damping: Damping = {};
  for (let round = 0; round < MOST_ROUNDS && !settled && job.step(); round++) {
    const [model, training]: [Model, Training] = [modelAt(logarithms), [pieces]];
    const survey = new Survey(model, 0, training, countsFor(model, 0, pieces, recipe.points, DENSITY), random);
    survey.weigh({ body, promised: body });
    const selections = survey.select();
    const lossAt = (values: Float64Array): Loss => {
      const varied = modelAt(values);
      return new Loss(
        [...collocate(varied, 0, training, selections), ...readingsIn(varied, readings, body)],
        pieces,
        workshop,
        count,
      );
    };
    const point = Float64Array.of(...weightsOf(pieces), ...logarithms);
    descend(levenberg(new JointLoss(lossAt, logarithms), point, damping), recipe.iterations, { ...job, target: 0 });
    const moved = Math.max(...logarithms.map((value, i) => Math.abs(point[point.length - count + i] - value)));
    logarithms = point.slice(-count);

    // On the equations alone, which also widens the networks as needed and finds the scales anew.
    const alone = { ...job, model: modelAt(logarithms), yardsticks: { body: [0, 0] }, mostStages: 6 };
    const outcome = trainWindow(alone, [withWeights(pieces, point)], 0);
    ({ pieces, body } = outcome);
    settled = round > 0 && outcome.residual <= target && moved <= AT_REST * target;
  }
  const misses = new Loss(readingsIn(modelAt(logarithms), readings, [1, 1]), pieces, workshop);
  return { logarithms, settled, misfit: Math.sqrt(misses.residuals(weightsOf(pieces), new Float64Array(misses.rows))) };
}
