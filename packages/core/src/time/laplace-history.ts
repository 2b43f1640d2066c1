// Splits the past of a signal into parts that can each be inverted on one line.
import type { Shape } from './laplace-shapes.js';
import type { Signal } from './laplace-signal.js';
import { sameTime } from './schedule.js';

/** Octave n serves the parts that began between 2ⁿ⁻¹ and 2ⁿ ago, and last switched at least this much of 2ⁿ ago. */
export const NEAREST = 0.35;

/** A run of pieces, as a binary tree. */
export interface Group {
  readonly duration: number;
  readonly members: readonly Placed[];
}

export type Part = Shape | Group;

export interface Placed {
  readonly start: number;
  readonly shape: Part;
}

export interface Term {
  readonly part: Part;
  /** The time since it began. */
  readonly age: number;
}

export function octaveOf(age: number): number {
  return Math.ceil(Math.log2(age));
}

function groupSorted(pieces: Signal): Placed {
  if (pieces.length === 1) return pieces[0];
  const middle = pieces.length >> 1;
  const members = [groupSorted(pieces.slice(0, middle)), groupSorted(pieces.slice(middle))];
  const { start } = members[0];
  const duration = Math.max(...members.map((member) => member.start - start + member.shape.duration));
  return { start, shape: { duration, members } };
}

export function groupPieces(signal: Signal): Placed | undefined {
  return signal.length > 0 ? groupSorted(signal.toSorted((a, b) => a.start - b.start)) : undefined;
}

/**
 * Adds to `terms` the parts that have begun by `time`. What ended long ago stays whole, so that a train of n pulses
 * has about log n terms, and the two edges of a short pulse do not cancel each other's digits.
 */
export function collectTerms({ start, shape }: Placed, time: number, terms: Term[]): void {
  const age = time - start;
  if (age <= 0 || sameTime(time, start)) return;
  const sinceEnd = age - shape.duration;
  if (sinceEnd >= NEAREST * 2 ** octaveOf(age)) {
    terms.push({ part: shape, age });
  } else if ('members' in shape) {
    for (const member of shape.members) collectTerms(member, time, terms);
  } else {
    terms.push({ part: shape.edges?.[0] ?? shape, age });
    if (shape.edges && sinceEnd > 0 && !sameTime(time, start + shape.duration))
      terms.push({ part: shape.edges[1], age: sinceEnd });
  }
}
