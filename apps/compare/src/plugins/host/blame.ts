// Puts into words what a plugin has done wrong.
import { basename } from 'node:path';
import { inspect } from 'node:util';
import { PluginError } from '../../failure.js';

const LONGEST = 400;

/** The errors by which a solver speaks of the problem, and not of a fault of its own. */
const MEANT = new Set(['InputError', 'UnsupportedError', 'SolveError']);

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').slice(0, LONGEST);

export const show = (value: unknown): string =>
  value instanceof Promise
    ? 'a promise'
    : oneLine(inspect(value, { depth: 1, maxArrayLength: 3, maxStringLength: 40 }));

/** With the file and line of the first call that is neither Node's nor this program's. */
export function describeThrown(error: unknown): string {
  if (!(error instanceof Error)) return show(error);
  const places = [...`${error.stack}`.matchAll(/^\s+at (?:.*\()?(.+):(\d+):\d+\)?$/gm)];
  const [, file, line] = places.find(([frame, path]) => !/\b(node|data):/.test(frame) && path !== __filename) ?? [];
  return oneLine(`${error.name}: ${error.message}`) + (file ? ` (${basename(file)}:${line})` : '');
}

/** The program puts the solver's name to it. */
export const blame = (reason: string): PluginError => new PluginError('', reason);

export function blameThrown(task: string, error: unknown): PluginError {
  return error instanceof PluginError ? error : blame(`its ${task} threw ${describeThrown(error)}`);
}

export function unlessMeant(task: string, error: unknown): unknown {
  return MEANT.has(Object(error).name) ? error : blameThrown(task, error);
}
