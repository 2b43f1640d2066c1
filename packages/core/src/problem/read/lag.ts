import { lagsAreStable } from '../../physics/lag-stability.js';
import { constantQuantity, type Quantity, type State } from '../quantity.js';
import type { MaterialDefinition } from '../schema/material.js';
import { show } from '../suggest.js';
import type { Conductor, Lag } from '../types.js';
import { product } from '../values/dependence.js';
import { nonNegative } from '../values/measures.js';
import type { Entry } from './entry.js';
import type { Reader } from './reader.js';

type LagEntry = Entry<NonNullable<MaterialDefinition['lag']>>;

function readCoefficients(lag: LagEntry, side: keyof Lag, reader: Reader): Quantity[] {
  const entry = lag.optional(side);
  if (!entry) return [];
  const { raw } = entry;
  const orders = lag.raw.order;
  const order = Array.isArray(orders) ? orders[side === 'flux' ? 0 : 1] : orders;
  if (Array.isArray(raw)) {
    if (order !== undefined && order !== raw.length) {
      const remedy = 'A list is the polynomial itself: remove "order", or make it agree.';
      lag.get('order').fail(`The order is ${order}, but "${side}" lists ${raw.length} coefficient(s).`, remedy);
    }
    return entry.items().map((item, i) => reader.quantity(item, nonNegative(i === 0 ? 's' : `s^${i + 1}`)));
  }
  const time = reader.quantity(entry.holding(raw), nonNegative('s'));
  if (order === 0 && time.constant !== 0)
    entry.fail('Order 0 would ignore this lag.', 'Remove it, or raise the order.');
  return order === 2 ? [time, product(constantQuantity(0.5), product(time, time))] : [time];
}

export function readLag(entry: LagEntry | undefined, reader: Reader): Lag {
  const read = (side: keyof Lag): Quantity[] => {
    const coefficients = entry ? readCoefficients(entry, side, reader) : [];
    return coefficients.slice(0, coefficients.findLastIndex(({ constant }) => constant !== 0) + 1);
  };
  return { flux: read('flux'), gradient: read('gradient') };
}

/** The order in time of the single equation in T. */
export function orderInTime({ flux, gradient }: Lag): number {
  return Math.max(flux.length + 1, gradient.length);
}

function stabilityRemedy(entry: LagEntry, flux: readonly number[], gradient: readonly number[]): string {
  if (Array.isArray(entry.raw.flux) || Array.isArray(entry.raw.gradient) || flux.length !== 2) {
    return 'Choose coefficients for which s Pq(s) + m PT(s) has no root with a positive real part, for any m > 0.';
  }
  if (gradient.length === 0) {
    return 'Lag orders (2, 0) are never stable: use order 1, or add a gradient lag above half the flux lag.';
  }
  const [ratio, words] = gradient.length === 1 ? [0.5, 'half'] : [2 - Math.sqrt(3), '(2 - sqrt 3) times'];
  const bound = `above ${words} the flux lag, ${show(ratio * flux[0])} s`;
  return `Lag orders (2, ${gradient.length}) need a gradient lag ${bound}. Raise it, or use order 1.`;
}

/** Lags that vary are tested in each of the given states. */
export function checkLagStability(
  entry: LagEntry,
  { lag, conductivity, heatCapacity, discrepancy }: Conductor & { readonly discrepancy?: Quantity },
  states: readonly State[],
): void {
  if (lag.flux.length <= 1 && lag.gradient.length <= 1) return;
  for (const state of states) {
    const [flux, gradient] = [lag.flux, lag.gradient].map((side) => side.map((value) => value.at(state)));
    const largest = Math.max(...conductivity.map((value) => value.at(state)));
    const storage = discrepancy ? discrepancy.at(state) * heatCapacity.at(state) : 0;
    if (lagsAreStable(flux, gradient, largest === 0 ? 0 : largest / storage)) continue;
    const fault = 'These lags make the model itself unstable: short waves grow without bound, whatever the method.';
    entry.fail(fault, stabilityRemedy(entry, flux, gradient));
  }
}
