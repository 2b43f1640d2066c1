import { defineProblem, type Problem, type ProblemDefinition, type ProbeValues } from '@thermolag/core';

export interface Lags {
  readonly flux: number;
  readonly gradient: number;
}

export const LAWS = { fourier: undefined, lagged: { flux: 0.05, gradient: 0.1 } };

const BODIES: Readonly<Record<'slab' | 'outline', ProblemDefinition['geometry']>> = {
  slab: { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] },
  outline: {
    shape: 'outline',
    material: 'solid',
    outline: [
      {
        line: [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
          [0, 0],
        ],
      },
    ],
  },
};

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

/** One cosine decaying in an insulated slab or square: smooth enough to show any order, and known exactly. */
export function cosineMode(lags?: Lags, shape: keyof typeof BODIES = 'slab'): { problem: Problem; exact: ProbeValues } {
  const byProbe = <Value>(value: (x: number) => Value): Record<string, Value> =>
    Object.fromEntries(POSITIONS.map((x, i) => [`p${i}`, value(x)]));
  const problem = defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 1, heatCapacity: 1, ...(lags && { lag: lags }) } },
    geometry: BODIES[shape],
    initial: { temperature: '= cos(pi * x)' },
    time: { end: Math.max(...TIMES) },
    output: { times: TIMES, probes: byProbe((x) => (shape === 'slab' ? [x] : [x, 1 - x])) },
  });
  const exact = byProbe((x) => ({ T: TIMES.map((time) => amplitude(time, lags) * Math.cos(Math.PI * x)) }));
  return { problem, exact };
}
