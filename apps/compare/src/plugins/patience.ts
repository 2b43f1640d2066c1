// How long a plugin may take, in seconds, before it counts as hung.
import { InputError, parseQuantity } from '@thermolag/core';

const VARIABLE = 'THERMOLAG_PLUGIN_PATIENCE';
const USUAL = 5;

/** For what should take no time. */
export function patience(): number {
  const text = process.env[VARIABLE];
  const seconds = text ? parseQuantity(text, 's', { key: VARIABLE }) : USUAL;
  if (seconds > 0) return seconds;
  throw new InputError(`"${text}" leaves a plugin no time.`, 'Give a duration such as 30s.', { key: VARIABLE });
}

export const patienceToImport = (): number => 2 * patience();

export const patienceToSolve = (budget: number): number => 1.1 * budget + patience();

/** To reach a time, a solver may repeat the marches of its last two levels. */
export const patienceToRead = (solveSeconds: number): number => 3 * solveSeconds + patience();
