import type { Problem } from '@thermolag/core';
import type { Identification, Plan, Verdict } from '@thermolag/inverse';
import { describeField, describeParameter } from '@thermolag/inverse/internal';
import type { Input } from '../input.js';
import { formatDuration, formatError } from '../text/numbers.js';
import { formatTable } from '../text/table.js';
import { formatCoordinates, formatQuantity } from '../text/units.js';

const SOURCES = { equations: 'sensitivity equations', differences: 'differences' };

/** The answer in one sentence, and for a plan the window in a second. */
export function answerOf(problem: Problem, result: Plan | Identification, tolerance: number): string {
  const { parameter, value } = result;
  const digits = Math.max(4, Math.ceil(-Math.log10(tolerance)) + 2);
  const show = (amount: number): string => describeParameter(problem, parameter, amount, digits);
  const found = `${parameter} = ${show(value)}`;
  if (!result.converged) return `${found} is the best value so far. It is not known to the tolerance.`;
  if (!('bound' in result))
    return `${found} comes closest to the ${result.count} values of ${result.field}, with a misfit of ${formatError(result.misfit)}.`;
  if (result.conditions[0].kind === 'melt')
    return `${found} is the ${result.bound} value at which the body starts to melt.`;
  const isLeast = result.bound === 'least';
  const other = result.window[isLeast ? 1 : 0];
  const window = other === null ? '' : ` They hold ${isLeast ? 'up' : 'down'} to ${show(other)}.`;
  return `${found} is the ${result.bound} value that meets the conditions.${window}`;
}

function conditionTable(problem: Problem, conditions: readonly Verdict[]): string {
  const rows = conditions.map(({ kind, probe, point, field, level, achieved, time }) => [
    kind,
    probe ?? formatCoordinates(problem, point),
    field,
    describeField(problem, field, level),
    achieved === null ? 'unknown' : describeField(problem, field, achieved),
    time === null ? '' : formatQuantity(problem, problem.vessels ? 'length' : 'time', time),
  ]);
  const when = problem.time ? 'at time' : problem.vessels ? 'at z' : '';
  return formatTable([['condition', 'place', 'field', 'level', 'achieved', when], ...rows], (column) =>
    column < 3 ? 'left' : 'right',
  );
}

export function summarizePlan(
  { name, problem }: Input,
  result: Plan | Identification,
  { tolerance, picked }: { readonly tolerance: number; readonly picked: boolean },
): string {
  const { method, errorEstimate, iterates, derivatives, stats, warnings } = result;
  const count = iterates.length - 1;
  const facts = [
    ['method', `${method}${picked ? ' (picked for this problem; --method names another)' : ''}`],
    ['derivatives', derivatives.map((source) => SOURCES[source]).join(' and ')],
    ['converged', result.converged ? 'yes' : 'no'],
    ['relative error', `${formatError(errorEstimate)} (tolerance ${formatError(tolerance)})`],
    ['cost', `${count} iteration${count === 1 ? '' : 's'}, ${stats.solves} solves, ${formatDuration(stats.seconds)}`],
  ];
  return [
    problem.title || name,
    answerOf(problem, result, tolerance),
    ...('conditions' in result ? [conditionTable(problem, result.conditions)] : []),
    formatTable(facts, () => 'left'),
    ...warnings.map((warning) => `warning: ${warning}`),
  ].join('\n\n');
}
