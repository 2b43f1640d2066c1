import { range } from '@thermolag/core/internal';

/** Numbers spread evenly over (0, 1). */
export type Random = () => number;

function mixed(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) >>> 0;
}

/** SplitMix on 32 bits. Each list of whole numbers gives a stream of its own. */
export function randomFrom(...seeds: number[]): Random {
  let state = seeds.reduce((hash, seed) => mixed(hash + mixed(seed % 2 ** 32) + 1), 0);
  return () => (mixed((state = (state + 0x9e3779b9) | 0)) + 0.5) / 2 ** 32;
}

/** Points of the unit cube, one in each of `count` slices along every axis (McKay, Beckman and Conover, 1979). */
export function latinHypercube(count: number, dimension: number, random: Random): number[][] {
  const points = range(count).map((): number[] => []);
  for (let axis = 0; axis < dimension; axis++) {
    const slices = range(count);
    points.forEach((point, i) => {
      const pick = i + Math.floor(random() * (count - i));
      point.push((slices[pick] + random()) / count);
      slices[pick] = slices[i];
    });
  }
  return points;
}
