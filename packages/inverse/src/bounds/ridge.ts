// Steps along the axes stall on a ridge that runs across them. Newton's step follows it.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Height, Landscape, Run } from './landscape.js';

/** Of the differences. */
const STEP = 1 / 32;
/** Along any direction, where the height bends too little to limit the step. */
const LONGEST = 1 / 2;

/** A run that is higher by more than `slack`, if the quadratic in the `free` axes leads to one. */
export async function followRidge(
  landscape: Landscape,
  start: Run,
  free: readonly number[],
  height: Height,
  slack: number,
): Promise<Run | undefined> {
  if (free.length < 2) return undefined;
  const centre = start.point.map((u, axis) => (free.includes(axis) ? Math.min(1 - STEP, Math.max(STEP, u)) : u));
  const moved = (shifts: readonly number[]): Promise<Run> =>
    landscape.at(centre.map((u, axis) => Math.min(1, Math.max(0, u + (shifts[free.indexOf(axis)] ?? 0)))));
  const middle = height(await moved([]));
  /** The odd and the even part of the change over a step along these axes at once. */
  const changes = async (...along: number[]): Promise<[number, number]> => {
    const ahead = height(await moved(free.map((_, i) => (along.includes(i) ? STEP : 0))));
    const behind = height(await moved(free.map((_, i) => (along.includes(i) ? -STEP : 0))));
    return [(ahead - behind) / 2, ahead + behind - 2 * middle];
  };

  const [gradient, hessian] = [Matrix.zeros(free.length, 1), Matrix.zeros(free.length, free.length)];
  for (const i of free.keys()) {
    const [odd, even] = await changes(i);
    gradient.set(i, 0, odd / STEP);
    hessian.set(i, i, even / STEP ** 2);
    for (let j = 0; j < i; j++) {
      const [, both] = await changes(i, j);
      const mixed = (both - even - hessian.get(j, j) * STEP ** 2) / (2 * STEP ** 2);
      hessian.set(i, j, mixed).set(j, i, mixed);
    }
  }
  const { realEigenvalues: bends, eigenvectorMatrix: directions } = new EigenvalueDecomposition(hessian);
  const slopes = directions.transpose().mmul(gradient).to1DArray();
  const lengths = slopes.map((slope, i) => slope && slope / Math.max(-bends[i], Math.abs(slope) / LONGEST));
  const step = directions.mmul(Matrix.columnVector(lengths)).to1DArray();
  const linearGain = slopes.reduce((sum, slope, i) => sum + slope * lengths[i], 0);
  for (let part = 1; part * linearGain > slack + Math.max(0, height(start) - middle); part /= 2) {
    const run = await moved(step.map((shift) => part * shift));
    if (height(run) > height(start) + slack) return run;
  }
  return undefined;
}
