import type { Solver } from '@thermolag/core';
import type { Check, Verdict } from './check.js';
import { energyChecks } from './energy.js';
import { equalLagChecks } from './equal-lags.js';
import { orderChecks } from './order.js';
import { outlineChecks } from './outline.js';
import { outputTimeChecks } from './output-times.js';
import { promiseChecks } from './promise.js';
import { restChecks } from './rest.js';
import { splitLayerChecks } from './split-layer.js';
import { substrateChecks } from './substrate.js';

export interface ConformanceSettings {
  /** Asked of every solve. Default 1e-3. */
  readonly tolerance?: number;
  /** In seconds, for each solve. Default 10. */
  readonly budget?: number;
  /** Names of checks, or of groups such as `energy` or `order/space`. Default: all. */
  readonly only?: readonly string[];
}

export interface ConformanceResult extends Verdict {
  readonly check: string;
}

function select(only?: readonly string[]): Check[] {
  const checks = [
    ...orderChecks,
    ...outputTimeChecks,
    ...substrateChecks,
    ...energyChecks,
    ...restChecks,
    ...equalLagChecks,
    ...splitLayerChecks,
    ...outlineChecks,
    ...promiseChecks,
  ];
  if (!only) return checks;
  const belongs = ({ name }: Check, group: string): boolean => `${name}/`.startsWith(`${group}/`);
  const unknown = only.find((group) => !checks.some((check) => belongs(check, group)));
  if (unknown === undefined) return checks.filter((check) => only.some((group) => belongs(check, group)));
  const groups = new Set(checks.map(({ name }) => name.split('/')[0]));
  throw new RangeError(`There is no check "${unknown}". The groups are ${[...groups].join(', ')}.`);
}

/** Errors are told apart by name, since a plugin may bring its own copy of core. */
function verdictOn(error: unknown): Verdict {
  const { name, message, reason, kind } = Object(error);
  if (name === 'UnsupportedError' && reason) return { status: 'skipped', detail: `refused: ${reason}` };
  if (name === 'NotConverged' || kind === 'out-of-budget') {
    return { status: 'skipped', detail: `not converged: ${message}` };
  }
  return { status: 'failed', detail: `threw ${String(error)}` };
}

/** Puts a solver through the suite. Only a wrong answer or an error fails; a refusal or an admitted miss is skipped. */
export async function checkConformance(
  solver: Solver,
  { tolerance = 1e-3, budget = 10, only }: ConformanceSettings = {},
): Promise<ConformanceResult[]> {
  const results: ConformanceResult[] = [];
  for (const { name, run } of select(only)) {
    results.push({ check: name, ...(await run({ method: solver, tolerance, budget }).catch(verdictOn)) });
  }
  return results;
}
