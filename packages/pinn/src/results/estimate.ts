// A small loss is not a small error, so the estimate is a sum of three signs of error.
import type { Approximation, EnergyAccount, ProbeValues } from '@thermolag/core';
import { energyAudit, measureScales, sampleProbes } from '@thermolag/core/internal';
import { relativeDifference } from '@thermolag/core/toolkit';
import type { Model } from '../model.js';
import type { Trained } from '../training/trainer.js';
import type { Yardsticks } from '../training/weights.js';
import { accountOf } from './account.js';
import { readerOf } from './reader.js';

/** The weights of the residuals give only the size of the error that they cause. */
const PER_RESIDUAL = 2;

/** A scale at the probes below this part of that in the body is more than a network can resolve. */
const FAINTEST = 1e-5;

/** A training, with what it gives. */
export interface Candidate extends Trained {
  readonly at: Approximation['at'];
  readonly probes: ProbeValues;
  readonly scales: Record<string, number>;
  readonly energy?: EnergyAccount;
  readonly imbalance: number;
  /** Those with which its residual was measured. */
  readonly yardsticks: Yardsticks;
}

/** `measure` gives the residual at fresh points, once the scales are known. */
export function candidateOf(model: Model, trained: Trained, measure: (yardsticks: Yardsticks) => Trained): Candidate {
  const { problem } = model;
  const at = readerOf(model, trained.training);
  const probes = sampleProbes(problem, at);
  const scales = measureScales(problem, probes, at);
  const { body } = trained;
  const promised = [scales.T, scales.Te].map((scale = Infinity, i) =>
    Math.max(FAINTEST * body[i], Math.min(scale, body[i])),
  );
  const yardsticks = { body, promised: body[0] > 0 ? promised : undefined };
  const energy = accountOf(model, trained.training, promised);
  return {
    ...measure(yardsticks),
    at,
    probes,
    scales,
    energy,
    imbalance: energyAudit(problem)(energy)?.imbalance ?? 0,
    yardsticks,
  };
}

/** What one training shows of its own error. */
export function doubtOf({ residual, imbalance, trespass, body }: Candidate): number {
  return PER_RESIDUAL * residual + imbalance + (trespass.kelvin && trespass.kelvin / Math.max(...body));
}

/** Of the best of some candidates. Without a second one there is none. */
export function estimateOf([best, rival]: readonly Candidate[]): number {
  if (!rival) return Infinity;
  return doubtOf(best) + relativeDifference(best.probes, rival.probes, best.scales);
}
