import { defineProblem, type Problem, type ProbeValues } from '@thermolag/core';

export interface Lags {
  readonly flux: number;
  readonly gradient: number;
}

const TIMES = [0.08, 0.16];

/** So many that the largest error does not hang on where one probe falls between nodes. */
const POSITIONS = Array.from({ length: 38 }, (_, i) => i / 37);

/**
 * With T = u(t) cos πx, unit properties and λ = π²: τq u'' + (1 + λ τT) u' + λ u = 0, where u(0) = 1 and, since the
 * body has rested, u'(0) = −λ. The roots are real for τT > τq.
 */
function amplitude(time: number, lags?: Lags): number {
  const lambda = Math.PI ** 2;
  if (!lags) return Math.exp(-lambda * time);
  const damping = 1 + lambda * lags.gradient;
  const root = Math.sqrt(damping ** 2 - 4 * lags.flux * lambda);
  const [slow, fast] = [root, -root].map((signed) => (signed - damping) / (2 * lags.flux));
  const share = (-lambda - fast) / (slow - fast);
  return share * Math.exp(slow * time) + (1 - share) * Math.exp(fast * time);
}

/** One cosine decaying in an insulated slab: smooth enough to show any order, and known exactly. */
export function cosineMode(lags?: Lags): { problem: Problem; exact: ProbeValues } {
  const byProbe = <Value>(value: (x: number) => Value): Record<string, Value> =>
    Object.fromEntries(POSITIONS.map((x, i) => [`p${i}`, value(x)]));
  const problem = defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 1, heatCapacity: 1, ...(lags && { lag: lags }) } },
    geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] },
    initial: { temperature: '= cos(pi * x)' },
    time: { end: Math.max(...TIMES) },
    output: { times: TIMES, probes: byProbe((x) => [x]) },
  });
  const exact = byProbe((x) => ({ T: TIMES.map((time) => amplitude(time, lags) * Math.cos(Math.PI * x)) }));
  return { problem, exact };
}
