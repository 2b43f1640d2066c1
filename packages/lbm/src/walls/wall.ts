import type { Quantity } from '@thermolag/core/toolkit';

/** The heat that has come in since t = 0: from the problem's sources, and otherwise. */
export interface Ledger {
  absorbed: number;
  exchanged: number;
}

/** A face of the body or an interface, within one layer. */
export interface Wall {
  /** Puts it in the state of a body that has rested at this temperature. */
  start(initial: Quantity): void;
  /** Carries the heat of the step from `time`. The state that formulas read is at the middle of that step. */
  carry(time: number, step: number, ledger: Ledger): void;
}

/**
 * The flux of the next step through a link that obeys  drop = impedance (F + F⁻)/2 + inertia (F - F⁻),  where F⁻ is
 * that of the step before. The links of the lattice obey the same.
 */
export function nextFlux(drop: number, earlier: number, impedance: number, inertia: number): number {
  return (drop + (inertia - impedance / 2) * earlier) / (inertia + impedance / 2);
}

/** A formula is read this part of a half cell inside a wall, on the right side of a jump there. */
export const INSIDE = 1e-7;
