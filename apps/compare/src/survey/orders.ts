// The order at which a scheme's true error falls as its mesh is halved.
import { relativeDifference } from '@thermolag/core/toolkit';
import type { Truth } from '../truth.js';
import type { Ladder } from './ladder.js';
import type { Order } from './types.js';

/** Errors within this factor of the reference's own, or of round-off, say nothing. */
const MARGIN = 10;
const ROUND_OFF = 1e-13;

/** Over the last three halvings at most, and the last two at least. */
export function observedOrder(errors: readonly number[], accuracy: number): number | null {
  const end = errors.findIndex((error) => !(error > MARGIN * Math.max(accuracy, ROUND_OFF) && error < Infinity));
  const telling = errors.slice(0, end < 0 ? undefined : end).slice(-4);
  return telling.length < 3 ? null : Math.log2(telling[0] / telling[telling.length - 1]) / (telling.length - 1);
}

/** None for a scheme that has no mesh to refine. */
export function orderOf({ scheme, levels }: Ladder, truth: Truth): Order[] {
  const errors = levels.map((probes) => relativeDifference(truth.probes, probes, truth.scales));
  if (errors.length < 2) return [];
  return [
    {
      method: scheme.id,
      declared: scheme.order?.space ?? null,
      observed: observedOrder(errors, truth.accuracy),
      errors,
    },
  ];
}
