// Trains two independent sets of networks, round after round, until the estimate meets the tolerance.
import type { Training } from '../network/piece.js';
import { candidateOf, doubtOf, estimateOf, type Candidate } from '../results/estimate.js';
import type { Trained, Trainer } from './trainer.js';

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

const ranked = (candidates: readonly Candidate[]): Candidate[] =>
  candidates.toSorted((a, b) => doubtOf(a) - doubtOf(b));

/** A property that a well trained network finds outside its range is so in the solution. */
function checkRange({ trespass, residual, body }: Candidate, tolerance: number): void {
  if (trespass.kelvin > Math.max(tolerance, 10 * residual) * Math.max(...body)) throw trespass.error;
}

/** One or two candidates, the better first. */
export function trainToTolerance(trainer: Trainer, { tolerance, saved = [], trains }: Goal): Candidate[] {
  const firsts: Trained[] = saved.map((training) => trainer.measure(training, PILOT.yardsticks));
  const members = (firsts.length > 0 ? firsts : [trainer.train(PILOT)]).map((trained) => candidateOf(trainer, trained));
  let best = ranked(members);
  let [target, idle] = [FIRST_TARGET * tolerance, 0];
  for (let level = 1; trains && idle < MOST_IDLE; level++) {
    const before = estimateOf(best);
    for (const [member, share] of SHARES.entries()) {
      if (estimateOf(best) <= tolerance || !trainer.hasTime) return best;
      trainer.standing = { level, errorEstimate: estimateOf(best) < Infinity ? estimateOf(best) : null };
      const { yardsticks } = ranked(members)[0];
      const slack = level === 1 && member === 1 ? SLACK : 1;
      const pass = { member, yardsticks, target: slack * target, mostStages: MOST_STAGES, share };
      members[member] = candidateOf(trainer, trainer.train(pass, members[member]?.training));
      checkRange(members[member], tolerance);
      if (estimateOf(ranked(members)) <= estimateOf(best)) best = ranked(members);
    }
    const [first, second] = ranked(members);
    idle = estimateOf(best) < PROGRESS * before ? 0 : idle + 1;
    const missed = Math.min(0.8, Math.max(0.3, (0.8 * tolerance) / estimateOf([first, second])));
    if (level > 1 || doubtOf(first) > 0.8 * tolerance) target = missed * Math.min(target, second.residual);
  }
  return best;
}
