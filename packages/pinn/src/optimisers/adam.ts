import type { Descent, Objective } from './objective.js';

const [FIRST_DECAY, SECOND_DECAY] = [0.9, 0.999];

/** Kingma and Ba (2015), on all points at once. A step into undefined residuals is taken back, and the rate halved. */
export function* adam(objective: Objective, point: Float64Array, learningRate = 3e-3): Descent {
  const [gradient, mean, meanSquare, before] = [0, 0, 0, 0].map(() => new Float64Array(point.length));
  let loss = objective.gradient(point, gradient);
  for (let step = 1; loss < Infinity; step++) {
    before.set(point);
    const [first, second] = [1 - FIRST_DECAY ** step, 1 - SECOND_DECAY ** step];
    for (let i = 0; i < point.length; i++) {
      mean[i] += (1 - FIRST_DECAY) * (gradient[i] - mean[i]);
      meanSquare[i] += (1 - SECOND_DECAY) * (gradient[i] ** 2 - meanSquare[i]);
      point[i] -= (learningRate * mean[i]) / first / (Math.sqrt(meanSquare[i] / second) + 1e-8);
    }
    loss = objective.gradient(point, gradient);
    if (loss === Infinity) {
      point.set(before);
      learningRate /= 2;
      loss = objective.gradient(point, gradient);
    }
    yield loss;
  }
}
