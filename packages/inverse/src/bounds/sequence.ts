// The low-discrepancy sequence of Sobol' (1967), scrambled.

/** From the second axis on: a primitive polynomial as bits, then its first direction numbers. Joe and Kuo (2008). */
const GENERATORS = `
3,1 7,1,3 11,1,3,1 13,1,1,1 19,1,1,3,3 25,1,3,5,13 37,1,1,5,5,17 41,1,1,5,5,5 47,1,1,7,11,19 55,1,1,5,1,1
59,1,1,1,3,11 61,1,3,5,5,31 67,1,3,3,9,7,49 91,1,1,1,15,21,21 97,1,3,1,13,27,49 103,1,1,1,15,7,5 109,1,3,1,15,13,25
115,1,1,5,5,19,61 131,1,3,7,11,23,15,103 137,1,3,7,13,13,15,69 143,1,1,3,13,7,35,63 145,1,3,5,9,1,25,53
157,1,3,1,13,9,35,107 167,1,3,1,5,27,61,31 171,1,1,5,11,19,41,61 185,1,3,5,3,3,13,69 191,1,1,7,13,1,19,1
193,1,3,7,5,13,19,59 203,1,1,3,9,25,29,41 211,1,3,5,13,23,1,55 213,1,3,7,3,13,59,17 229,1,3,1,3,5,53,69
239,1,1,5,5,23,33,13 241,1,1,7,7,1,61,123 247,1,1,7,9,13,61,49 253,1,3,3,5,3,55,33 285,1,3,1,15,31,13,49,245
299,1,3,5,15,31,59,63,97 301,1,3,1,11,11,11,77,249 333,1,3,1,11,27,43,71,9 351,1,1,7,15,21,11,81,45
355,1,3,7,3,25,31,65,79 357,1,3,1,1,19,11,3,205 361,1,1,5,9,19,21,29,157 369,1,3,7,11,1,33,89,185
391,1,3,3,3,15,9,79,71 397,1,3,7,11,15,39,119,27 425,1,1,3,1,11,31,97,225 451,1,1,1,3,23,43,57,177
463,1,3,7,7,17,17,37,71 487,1,3,1,5,27,63,123,213 501,1,1,3,5,11,43,53,133 529,1,3,5,5,29,17,47,173,479
539,1,3,3,11,3,1,109,9,69 545,1,1,1,5,17,39,23,5,343 557,1,3,1,5,25,15,31,103,499 563,1,1,1,11,11,17,63,105,183
601,1,1,5,11,9,29,97,231,363 607,1,1,5,15,19,45,41,7,383 617,1,3,7,7,31,19,83,137,221 623,1,1,1,3,23,15,111,223,83
631,1,1,5,13,31,15,55,25,161 637,1,1,3,13,25,47,39,87,257`;

export const MOST_AXES = 64;
const BITS = 32;

function directionsOf(axis: number): number[] {
  if (axis === 0) return Array.from({ length: BITS }, (_, i) => 1 << (BITS - 1 - i));
  const [polynomial, ...first] = GENERATORS.trim().split(/\s/)[axis - 1].split(',').map(Number);
  const degree = first.length;
  const directions = first.map((m, i) => m << (BITS - 1 - i));
  for (let i = degree; i < BITS; i++) {
    directions[i] = directions[i - degree] >>> degree;
    for (let k = 1; k <= degree; k++) if ((polynomial >> (degree - k)) & 1) directions[i] ^= directions[i - k];
  }
  return directions;
}

function hash(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Flips each bit at random, by the bits above it (Owen, 1995). The points stay as even, and each becomes uniform. */
function scrambled(bits: number, key: number): number {
  let result = bits;
  for (let i = 0; i < BITS; i++) {
    const above = i === 0 ? 1 : (1 << i) | (bits >>> (BITS - i));
    result ^= (hash(hash(above) ^ key) & 1) << (BITS - 1 - i);
  }
  return result >>> 0;
}

/** The points of the sequence by their index, inside the unit cube. Each run of 2^m from a multiple of 2^m is even. */
export function sobolSequence(dimension: number, seed: number): (index: number) => number[] {
  const axes = Array.from({ length: dimension }, (_, axis) => directionsOf(axis));
  return (index) =>
    axes.map((directions, axis) => {
      const bits = directions.reduce((sum, direction, i) => ((index >>> i) & 1 ? sum ^ direction : sum), 0);
      return (scrambled(bits, hash(hash(seed + 1) + axis)) + 0.5) / 2 ** BITS;
    });
}
