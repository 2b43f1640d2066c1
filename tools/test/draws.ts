import fc from 'fast-check';

/** Random choices from a seed. `between` is even in the logarithm. */
export function drawsFrom(seed) {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })), { seed, numRuns: 400 });
  const random = () => draws.pop() / 2 ** 30;
  const between = (low, high) => low * (high / low) ** random();
  const chance = (probability) => random() < probability;
  const oneOf = (...makers) => makers[Math.floor(random() * makers.length)]();
  return { random, between, chance, oneOf };
}
