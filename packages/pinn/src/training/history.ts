import type { LossHistory } from '@thermolag/core';
import { thinned } from '@thermolag/core/internal';

const MOST_POINTS = 200;

/** The loss after every iteration of a solve. */
export class History {
  iterations = 0;
  private readonly curves = new Map<string, { training: number; window: number; values: number[] }>();

  /** `training` and `window` count from 0. */
  add(training: number, window: number, loss: number): void {
    const key = `${training} ${window}`;
    if (!this.curves.has(key)) this.curves.set(key, { training: training + 1, window: window + 1, values: [] });
    this.curves.get(key)!.values.push(loss);
    this.iterations++;
  }

  get losses(): LossHistory[] {
    return Array.from(this.curves.values(), ({ training, window, values }) => {
      const kept = [...new Set([0, ...thinned([...values.keys()], MOST_POINTS), values.length - 1])];
      return { training, window, iterations: kept.map((i) => i + 1), loss: kept.map((i) => values[i]) };
    });
  }
}
