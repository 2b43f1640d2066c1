// What the boundary prescribes along each axis.
import type { Point, Problem } from '@thermolag/core';
import type { MechanicalBoundary } from '@thermolag/core/internal';
import type { Quantity, State } from '@thermolag/core/toolkit';

/** Of a part of the boundary, from all the boundaries that it belongs to. Their loads add up. */
export class Condition {
  /** For each axis: the displacement, or undefined where the traction is given. */
  readonly held: readonly (Quantity | undefined)[];
  /** Undefined: impermeable. */
  readonly porePressure: Quantity | undefined;
  readonly parts: readonly MechanicalBoundary[];

  constructor({ mechanics }: Problem, names: readonly string[]) {
    const parts = names.flatMap((name) => mechanics!.boundaries[name] ?? []);
    this.parts = parts;
    this.held = [0, 1, 2].map((axis) => parts.findLast((part) => part.displacement?.[axis])?.displacement![axis]);
    this.porePressure = parts.findLast((part) => part.porePressure)?.porePressure;
  }

  /** The displacement along an axis that is held, and else the total traction. */
  given(axis: number, normal: Point, state: State): number {
    const held = this.held[axis];
    if (held) return held.at(state);
    let sum = 0;
    for (const { traction, pressure } of this.parts)
      sum += (traction?.[axis]?.at(state) ?? 0) - (pressure?.at(state) ?? 0) * normal[axis];
    return sum;
  }
}
