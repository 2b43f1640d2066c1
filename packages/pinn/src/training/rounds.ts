// Trains two independent sets of networks, round after round, until the estimate meets the tolerance.
import type { RunContext, SolveError } from '@thermolag/core';
import type { Model } from '../model.js';
import type { Training } from '../network/piece.js';
import { candidateOf, doubtOf, estimateOf, type Candidate } from '../results/estimate.js';
import type { History } from './history.js';
import type { Recipe } from './recipe.js';
import { Trainer, type Pass } from './trainer.js';

/** A short first pass, which finds the scales. */
export const PILOT = { member: 0, yardsticks: { body: [0, 0] }, target: 2e-2, mostStages: 4, share: 0.45 };

/** For the residual, as a part of the tolerance. Later rounds aim lower by what the estimate has missed. */
const FIRST_TARGET = 0.3;
/** The second training only checks the first, so in the first round it may stop at so many times that residual. */
const SLACK = 2.5;
const MOST_STAGES = 200;
/** Of the time that is left, for the first training of a round and for the second. The rest is for looking at them. */
const SHARES = [0.45, 0.85];
/** Training ends after so many rounds in a row that lower the estimate by less than this. */
const [MOST_IDLE, PROGRESS] = [3, 0.9];

export interface Goal {
  readonly tolerance: number;
  /** Trainings to go on from, and whether to do more than look at them. */
  readonly saved?: readonly Training[];
  readonly trains: boolean;
}

export interface Finish {
  /** One or two, the better first. */
  readonly candidates: readonly Candidate[];
  readonly history: History;
}

const ranked = (candidates: readonly Candidate[]): Candidate[] =>
  candidates.toSorted((a, b) => doubtOf(a) - doubtOf(b));

/** A property that a well trained network finds outside its range is so in the solution. */
function checkRange({ trespass, residual, body }: Candidate, tolerance: number): void {
  if (trespass.kelvin > Math.max(tolerance, 10 * residual) * Math.max(...body)) throw trespass.error;
}

export function trainToTolerance(
  model: Model,
  recipe: Recipe,
  { tolerance, saved = [], trains }: Goal,
  run: RunContext,
): Finish {
  const trainer = new Trainer(model, recipe, run);
  const advance = (pass: Pass, before?: Training): Candidate => {
    const trained = trainer.train(pass, before);
    return candidateOf(model, trained, (yardsticks) =>
      trainer.train({ ...pass, yardsticks, mostStages: 0 }, trained.training),
    );
  };
  const members = saved.map((training, member) => advance({ ...PILOT, member, mostStages: 0 }, training));
  if (members.length === 0) members.push(advance(PILOT));
  let best = ranked(members);
  let [target, idle] = [FIRST_TARGET * tolerance, 0];
  try {
    for (let round = 1; trains && estimateOf(best) > tolerance && idle < MOST_IDLE; round++) {
      const before = estimateOf(best);
      for (const [member, share] of SHARES.entries()) {
        trainer.standing = { level: round, errorEstimate: estimateOf(best) < Infinity ? estimateOf(best) : null };
        const { yardsticks } = ranked(members)[0];
        members[member] = advance(
          {
            member,
            yardsticks,
            target: round === 1 && member === 1 ? SLACK * target : target,
            mostStages: MOST_STAGES,
            share,
          },
          members[member]?.training,
        );
        if (estimateOf(ranked(members)) <= estimateOf(best)) best = ranked(members);
        checkRange(members[member], tolerance);
        if (estimateOf(best) <= tolerance) break;
      }
      if (estimateOf(best) <= tolerance) break;
      const [first, second] = ranked(members);
      const reached = estimateOf([first, second]);
      idle = estimateOf(best) < PROGRESS * before ? 0 : idle + 1;
      if (round > 1 || doubtOf(first) > 0.8 * tolerance)
        target = Math.min(target, second.residual) * Math.min(0.8, Math.max(0.3, (0.8 * tolerance) / reached));
    }
  } catch (error) {
    if ((error as SolveError).kind !== 'out-of-budget') throw error;
  }
  return { candidates: best, history: trainer.history };
}
