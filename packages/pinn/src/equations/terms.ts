// An equation is a sum of terms that should vanish, each a value of the problem times derivatives of the fields.
import { constantQuantity, product } from '@thermolag/core/internal';
import type { Quantity, State } from '@thermolag/core/toolkit';
import type { Zone } from '../body/body.js';
import type { Sensitivity } from './sensitivity.js';

export interface Factor {
  readonly field: number;
  /** 0 for the value, then the derivative along each axis and in time, then the second derivatives in space. */
  readonly channel: number;
}

export interface Term {
  /** It may depend on T and Te. */
  readonly coefficient: Quantity;
  readonly factors: readonly Factor[];
  /** At an interface, the block in which it is read. Default: the first. */
  readonly side?: number;
  /** The axis whose part of the normal multiplies it. */
  readonly normal?: number;
}

export interface Equation {
  readonly terms: readonly Term[];
  /**
   * Turns the residual into the error that it causes, as a part of the temperature's scale. The sensitivities are by
   * side and carrier, and the state is that of the last side.
   */
  weight(sensitivities: readonly (readonly Sensitivity[])[], state: State): number;
}

/** The heat that is stored, that the sources give, and that is otherwise received, per time and volume or area. */
export type Ledger = Readonly<Record<'stored' | 'absorbed' | 'exchanged', readonly Term[]>>;

/** The equations of one zone. */
export interface Laws {
  readonly zone: Zone;
  readonly equations: readonly Equation[];
  readonly ledger: Ledger;
}

export const valueOf = (field: number): Factor => ({ field, channel: 0 });

/** Time is the axis after those of space. */
export const slopeOf = (field: number, axis: number): Factor => ({ field, channel: 1 + axis });

export const term = (coefficient: Quantity, ...factors: Factor[]): Term => ({ coefficient, factors });

export function times(factor: Quantity, terms: readonly Term[]): Term[] {
  return terms.map((each) => ({ ...each, coefficient: product(factor, each.coefficient) }));
}

export const minus = (terms: readonly Term[]): Term[] => times(constantQuantity(-1), terms);
