// A small loss is not a small error, so the estimate adds up all the signs of error that a training gives.
import type { Approximation, EnergyAccount, ProbeValues } from '@thermolag/core';
import { energyAudit, measureScales, sampleProbes } from '@thermolag/core/internal';
import { relativeDifference } from '@thermolag/core/toolkit';
import type { Trained, Trainer } from '../training/trainer.js';
import type { Yardsticks } from '../training/weights.js';
import { accountOf } from './account.js';
import { dosingOf } from './doses.js';
import { readerOf } from './reader.js';
import { unseenIn } from './unseen.js';

/** The weights of the residuals give only the size of the error that they cause. */
const PER_RESIDUAL = 2;
/** The most by which a solution is expected to exceed the residual of a body that stays as it is. */
const USUAL_GAIN = 3;
/** A scale at the probes below this part of that in the body is more than a network can resolve. */
const FAINTEST = 1e-5;

/** A training, with what it gives. */
export interface Candidate extends Trained {
  readonly at: Approximation['at'];
  readonly probes: ProbeValues;
  readonly scales: Record<string, number>;
  readonly energy?: EnergyAccount;
  readonly imbalance: number;
  /** The part of a property that lies in too narrow a range of temperature for the points to meet. */
  readonly unseen: number;
  /** Those with which its residual was measured. */
  readonly yardsticks: Yardsticks;
}

/**
 * The whole solution is the error of a blank network. Where it is far larger than that network's residual, as in a
 * flow that traps heat, the weights are too small by as much.
 */
function gainOf(trainer: Trainer, { body }: Trained): number {
  if (body[0] === 0) return 1;
  const { residual } = trainer.measure([], { body, promised: body });
  return residual > 0 && USUAL_GAIN * residual < 1 ? 1 / residual : 1;
}

export function candidateOf(trainer: Trainer, trained: Trained): Candidate {
  const { model } = trainer;
  const { problem } = model;
  const { training, body } = trained;
  const at = readerOf(model, training);
  const probes = sampleProbes(problem, at);
  const scales = measureScales(problem, probes, at);
  const promised = [scales.T, scales.Te].map((scale = Infinity, i) =>
    Math.max(FAINTEST * body[i], Math.min(scale, body[i])),
  );
  const gain = gainOf(trainer, trained);
  const yardsticks = body[0] > 0 ? { body, promised, gain, dosing: dosingOf(model, training, scales) } : { body };
  const energy = accountOf(model, training, promised);
  const imbalance = energyAudit(problem)(energy)?.imbalance ?? 0;
  return {
    ...trainer.measure(training, yardsticks),
    at,
    probes,
    scales,
    energy,
    imbalance,
    unseen: unseenIn(model, probes, body),
    yardsticks,
  };
}

/** What one training shows of its own error. */
export function doubtOf({ residual, imbalance, unseen, trespass, body }: Candidate): number {
  return PER_RESIDUAL * residual + imbalance + unseen + (trespass.kelvin && trespass.kelvin / Math.max(...body));
}

/** Of the best of some candidates. Without a second one there is none. */
export function estimateOf([best, rival]: readonly Candidate[]): number {
  if (!rival) return Infinity;
  return doubtOf(best) + relativeDifference(best.probes, rival.probes, best.scales);
}
