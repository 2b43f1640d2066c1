/** A state, as a sum of stored ones. */
export interface Blend {
  readonly states: readonly Float64Array[];
  readonly weights: ArrayLike<number>;
}

/** The state at any time after 0. */
export interface History {
  at(time: number): Blend;
  readonly steps: number;
  /** What comparing levels does not show, relative to the scales, and its cause as a sentence. */
  readonly hidden?: { readonly error: number; readonly cause: string };
}

/** Apart from its maker's scope, so that it keeps no factors alive. */
export function blending(
  states: readonly Float64Array[],
  weightsAt: (time: number) => ArrayLike<number>,
): History['at'] {
  return (time) => ({ states, weights: weightsAt(time) });
}

/** Where the data jump, the state is the one before. */
export function justBefore(time: number): number {
  return time * (1 - 2e-12);
}
