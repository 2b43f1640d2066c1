import { addScaled, dot } from '@thermolag/core/potential';
import type { Descent, Objective } from './objective.js';

/** The part of a step at which the residuals' curvature along it is probed. */
const PROBE = 0.1;
const MOST_REFUSALS = 12;

/** The damping of the next step, which outlasts a change of the points. */
export interface Damping {
  value?: number;
}

/**
 * Levenberg-Marquardt with the geodesic acceleration of Transtrum and Sethna (2012): the step v + a/2 follows the bend
 * of the narrow valleys that a network's loss has, for one more residual and no new factors.
 */
export function* levenberg(objective: Omit<Objective, 'gradient'>, point: Float64Array, damping: Damping): Descent {
  const [residuals, trial] = [new Float64Array(objective.rows), new Float64Array(objective.rows)];
  const moved = (share: number, step: Float64Array): Float64Array => point.map((value, i) => value + share * step[i]);
  for (;;) {
    const [loss, normal] = objective.linearise(point, residuals);
    if (!(loss > 0 && loss < Infinity)) return;
    const largest = normal.form();
    const downhill = normal.project(residuals).map((value) => -value);
    let lambda = Math.max(damping.value ?? 1e-2 * Math.min(largest, loss), 1e-15 * largest);

    const attempt = (): [Float64Array, number] | undefined => {
      if (!normal.factor(lambda)) return undefined;
      const step = normal.solve(downhill);
      if (objective.residuals(moved(PROBE, step), trial) === Infinity) return undefined;
      // Jᵀ r_vv / 2 = (Jᵀ (r(h v) - r) / h - JᵀJ v) / h, where JᵀJ v = downhill - λ v.
      const bend = normal
        .project(trial)
        .map((value, i) => (downhill[i] - lambda * step[i] - (value + downhill[i]) / PROBE) / PROBE);
      const correction = normal.solve(bend);
      if (dot(correction, correction) < dot(step, step)) addScaled(step, 1, correction);
      const next = moved(1, step);
      const reached = objective.residuals(next, trial);
      return reached < loss ? [next, reached] : undefined;
    };

    let accepted = attempt();
    for (let refusals = 0; !accepted; refusals++) {
      if (refusals === MOST_REFUSALS) return;
      lambda *= 2 * 2 ** refusals;
      accepted = attempt();
    }
    damping.value = lambda / 3;
    point.set(accepted[0]);
    yield accepted[1];
  }
}
