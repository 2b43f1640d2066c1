// Derivatives by differences, which check themselves: not every solver can hold its discretisation still.
import { normOf } from './lists.js';

export interface Derivative {
  readonly slopes: readonly number[];
  /** The norm of half the difference between the forward and the backward quotient; 0 where there is only one. */
  readonly error: number;
}

/** The values at an offset along one coordinate; undefined where there are none. */
export type Section = (offset: number) => Promise<readonly number[] | undefined>;

const FIRST_STEP = 1e-4;
const LONGEST_STEP = 0.1;

/** Quotients that differ by more than this part of their size show noise, which a longer step averages out. */
const CLEAN = 0.005;

/** Differences along one coordinate. The step that has proved cleanest is kept for later points. */
export class Differences {
  private step = FIRST_STEP;

  /** Forward, or backward where there is no forward. */
  async rough(values: readonly number[], section: Section): Promise<Derivative | undefined> {
    const slopes = (await quotient(values, section, this.step)) ?? (await quotient(values, section, -this.step));
    return slopes && { slopes, error: 0 };
  }

  async precise(values: readonly number[], section: Section): Promise<Derivative | undefined> {
    let [best, least]: [Derivative | undefined, number] = [undefined, Infinity];
    for (let step = this.step; step < 2 * LONGEST_STEP && least > CLEAN; step *= 10) {
      const found = await central(values, section, step);
      if (!found) break;
      const roughness = found.error && found.error / normOf(found.slopes);
      if (!best || roughness < least) [best, least, this.step] = [found, roughness, step];
    }
    return best ?? this.rough(values, section);
  }
}

async function quotient(values: readonly number[], section: Section, step: number): Promise<number[] | undefined> {
  return (await section(step))?.map((value, i) => (value - values[i]) / step);
}

/** Undefined where one side is out of reach. */
async function central(values: readonly number[], section: Section, step: number): Promise<Derivative | undefined> {
  const forward = await quotient(values, section, step);
  const backward = forward && (await quotient(values, section, -step));
  if (!forward || !backward) return undefined;
  const slopes = forward.map((slope, i) => (slope + backward[i]) / 2);
  return { slopes, error: normOf(slopes.map((slope, i) => slope - forward[i])) };
}
