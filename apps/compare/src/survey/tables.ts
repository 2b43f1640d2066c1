// The tables of a survey, for the terminal and the report. The first row of each holds its headings.
import { fromSI } from '@thermolag/core/internal';
import { familyOf } from '../report/strokes.js';
import { describeMiss, STATUS_WORDS } from '../text/comparison-table.js';
import { formatDuration, formatError, formatNumber } from '../text/numbers.js';
import { labelled } from '../text/units.js';
import type { Fits, Run, Study, Survey } from './types.js';

export type Table = string[][];

export const familiesOf = ({ methods }: Survey): string[] => [...new Set(methods.map(familyOf))];

const solved = ({ problems }: Survey): Study[] => problems.filter(({ runs }) => runs.length > 0);

const orBlank = <Value>(value: Value | null, format: (value: Value) => string): string =>
  value === null ? '' : format(value);

export function resultOf({ reference }: Study, { status, disagrees, reason, seconds, budget }: Run): string {
  if (disagrees) return describeMiss(reference);
  if (seconds === null) return `${STATUS_WORDS[status]}: ${reason}`;
  return status === 'converged'
    ? STATUS_WORDS[status]
    : `${STATUS_WORDS[status]}, with a budget of ${formatDuration(budget)}`;
}

/** The time that each family takes to the survey's tolerance. */
export function speedTable(survey: Survey): Table {
  const families = familiesOf(survey);
  const rows = solved(survey).map(({ name, runs, choice }) => {
    const own = families.map((family) => runs.filter(({ method }) => familyOf(method) === family));
    const times = own.map((list) => {
      // A looser solve may have met the tolerance by its own estimate, where the budget left no room for another.
      const sound = list.filter(({ status, disagrees }) => status === 'converged' && !disagrees);
      const asked = sound.filter(({ tolerance }) => tolerance === survey.tolerance);
      const met =
        asked.length > 0
          ? asked
          : sound.filter((run) => Math.max(run.errorEstimate!, run.trueError ?? 0) <= survey.tolerance);
      return (met.find(({ picked }) => picked) ?? met[0])?.seconds ?? Infinity;
    });
    const cells = own.map((list, i) => {
      if (list.length === 0) return '';
      if (list.some(({ disagrees }) => disagrees) && times[i] === Infinity) return 'wrong';
      if (times[i] < Infinity) return formatDuration(times[i]);
      return list.every(({ status }) => status === 'failed') ? 'failed' : 'not reached';
    });
    const least = Math.min(...times);
    return [name, ...cells, least < Infinity ? families[times.indexOf(least)] : '', choice ?? ''];
  });
  return [['problem', ...families, 'fastest', 'run takes'], ...rows];
}

export function promiseTable(survey: Survey): Table {
  const rows = familiesOf(survey).map((family) => {
    const own = ({ runs }: Study): Run[] => runs.filter(({ method }) => familyOf(method) === family);
    const runs = survey.problems.flatMap(own);
    const converged = runs.filter(({ status }) => status === 'converged');
    const shares = converged.flatMap(({ trueError, tolerance }) => (trueError === null ? [] : trueError / tolerance));
    const counts = [
      runs,
      converged,
      runs.filter(({ status }) => status === 'failed'),
      runs.filter(({ disagrees }) => disagrees),
    ];
    return [
      family,
      ...counts.map(({ length }) => String(length)),
      shares.length > 0 ? formatNumber(Math.max(...shares), 2) : '',
    ];
  });
  return [['family', 'solves', 'converged', 'failed', 'flagged', 'largest error / tolerance'], ...rows];
}

/** Of each scheme on each problem, the first solve that failed or that the reference contradicts. */
export function flagsOf({ problems }: Survey): string[] {
  return problems.flatMap((study) =>
    study.runs
      .filter(({ disagrees, status }) => disagrees || status === 'failed')
      .filter(({ method }, i, flagged) => method !== flagged[i - 1]?.method)
      .map((run) => {
        const error = run.disagrees ? `, with an error of ${formatError(run.trueError)}` : '';
        return `${run.method} on ${study.name} at ${formatError(run.tolerance)}: ${resultOf(study, run)}${error}`;
      }),
  );
}

/** Over the problems, the median of what was observed. */
export function orderTable({ methods, problems }: Survey): Table {
  const rows = methods.flatMap((method) => {
    const orders = problems.flatMap((study) => study.orders.filter((order) => order.method === method));
    const seen = orders.flatMap(({ observed }) => observed ?? []).sort((a, b) => a - b);
    if (seen.length === 0) return [];
    const median = (seen[(seen.length - 1) >> 1] + seen[seen.length >> 1]) / 2;
    const observed = [median, seen[0], seen[seen.length - 1]].map((order) => order.toFixed(1));
    return [[method, orBlank(orders[0].declared, String), ...observed, String(seen.length)]];
  });
  return [['scheme', 'declared', 'observed, median', 'least', 'greatest', 'problems'], ...rows];
}

export function runTable(study: Study): Table {
  const rows = study.runs.map((run, i) => [
    study.runs[i - 1]?.method === run.method ? '' : run.method,
    formatError(run.tolerance),
    orBlank(run.trueError, (error) =>
      error < study.reference!.accuracy ? `< ${formatError(study.reference!.accuracy)}` : formatError(error),
    ),
    orBlank(run.errorEstimate, formatError),
    orBlank(run.imbalance, formatError),
    orBlank(run.unknowns, String),
    orBlank(run.seconds, formatDuration),
    resultOf(study, run),
  ]);
  return [['method', 'tolerance', 'true error', 'estimated error', 'imbalance', 'unknowns', 'time', 'result'], ...rows];
}

export function publishedTable({ published }: Study): Table {
  const rows = published.map(({ what, paper, ours, independent, method, converged, note }) => [
    what,
    formatNumber(paper),
    ours === null ? 'not computed' : `${formatNumber(ours, 5)}${converged ? '' : ', not converged'}`,
    formatNumber(independent),
    method ?? '',
    note,
  ]);
  return [['value', 'paper', 'ours', 'independent', 'by', 'note'], ...rows];
}

export function fitTable({ units, rows }: Fits): Table {
  const names = Object.keys(units);
  const body = rows.map(({ method, status, reason, parameters, solves, seconds }) => {
    const values = names.map((name) => {
      if (!parameters[name]) return '';
      const { value, standardError } = parameters[name];
      const error = orBlank(
        standardError,
        (size) => ` ± ${formatNumber(fromSI(size, units[name]) - fromSI(0, units[name]), 2)}`,
      );
      return `${formatNumber(fromSI(value, units[name]), 4)}${error}`;
    });
    const result =
      method === 'reference' ? 'comes with the trace' : [STATUS_WORDS[status], reason].filter(Boolean).join(': ');
    return [method, ...values, orBlank(solves, String), orBlank(seconds, formatDuration), result];
  });
  return [['family', ...names.map((name) => labelled(name, units[name])), 'solves', 'time', 'result'], ...body];
}
