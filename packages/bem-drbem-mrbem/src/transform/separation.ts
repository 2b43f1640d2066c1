// Writes a function of place and time as a sum of patterns in space, each times the function's own history at one
// place: cross approximation with full pivoting (Bebendorf, 2000).
import { range } from '@thermolag/core/internal';
import { addScaled, largestIn } from '@thermolag/core/potential';

const MOST_TERMS = 48;
/** The times that are sampled in each stretch between knots, and in all at least. */
const [EACH, LEAST] = [6, 120];

export interface Separated {
  readonly terms: readonly { readonly place: number; readonly pattern: Float64Array }[];
  /** What they miss, relative to the function's largest value. */
  readonly error: number;
}

/** `at` gives the function at every place. */
export function separate(at: (time: number) => Float64Array, knots: readonly number[], accuracy: number): Separated {
  const end = knots.at(-1)!;
  const times = knots.slice(1).flatMap((to, i) => {
    const count = Math.ceil(Math.max(Math.min(EACH, 600 / knots.length), (LEAST * (to - knots[i])) / end));
    return range(count).map((j) => knots[i] + ((to - knots[i]) * (1 - Math.cos((Math.PI * (j + 0.382)) / count))) / 2);
  });
  const rests = times.map(at);
  const largest = Math.max(...rests.map(largestIn));
  const terms: { place: number; pattern: Float64Array }[] = [];
  for (;;) {
    const sizes = rests.map(largestIn);
    const worst = Math.max(...sizes);
    if (worst <= accuracy * largest || terms.length === MOST_TERMS) return { terms, error: worst && worst / largest };
    const rest = rests[sizes.indexOf(worst)];
    const place = rest.findIndex((value) => Math.abs(value) === worst);
    const pattern = rest.map((value) => value / rest[place]);
    // Each pattern is 1 at its own place and 0 at the others'.
    for (const other of [...rests, ...terms.map((term) => term.pattern)]) addScaled(other, -other[place], pattern);
    terms.push({ place, pattern });
  }
}
