import type { Frame } from '@thermolag/core/internal';

/** Takes entries of the Jacobian, -d(balance)/dT. */
export interface Entries {
  add(row: number, column: number, value: number): void;
}

/** One term of the heat balance, on segments as they are stretched at the moment. */
export interface Term {
  /** Adds its power to the frame's balance and accounts, writes its own states, and gives its derivatives if asked. */
  add(frame: Frame, jacobian?: Entries): void;
}
