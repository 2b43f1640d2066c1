// Loads at many times are combinations of a few shapes, and each shape is solved once.
import { dot } from '@thermolag/core/potential';

function subtract(rest: Float64Array, shape: Float64Array): void {
  const share = dot(rest, shape);
  for (let i = 0; i < rest.length; i++) rest[i] -= share * shape[i];
}

/**
 * Orthonormal shapes to add to those `known`, until no list has more than the length `least` outside their span. Each
 * comes from the list that is then worst, whose index is its `origin`.
 */
export function shapesOf(
  lists: readonly Float64Array[],
  least: number,
  known: readonly Float64Array[] = [],
): { shape: Float64Array; origin: number }[] {
  const rests = lists.map((list) => list.slice());
  for (const shape of known) for (const rest of rests) subtract(rest, shape);
  const found: { shape: Float64Array; origin: number }[] = [];
  while (found.length < lists.length) {
    const lengths = rests.map((rest) => Math.sqrt(dot(rest, rest)));
    const origin = lengths.reduce((worst, length, i) => (length > lengths[worst] ? i : worst), 0);
    if (!(lengths[origin] > least)) break;
    const shape = rests[origin].map((value) => value / lengths[origin]);
    // A second pass takes out what round-off left of the earlier shapes.
    for (const earlier of [...known, ...found.map((own) => own.shape)]) subtract(shape, earlier);
    for (const rest of rests) subtract(rest, shape);
    found.push({ shape, origin });
  }
  return found;
}

export const longestOf = (lists: readonly Float64Array[]): number =>
  Math.sqrt(lists.reduce((most, list) => Math.max(most, dot(list, list)), 0));
