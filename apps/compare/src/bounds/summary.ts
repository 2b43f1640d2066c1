// What `bounds` prints, and its report tabulates.
import type { Problem } from '@thermolag/core';
import { reportTimes } from '@thermolag/core/internal';
import type { Input } from '../input.js';
import { timeTitle } from '../report/figure.js';
import { formatDuration, formatError, formatNumber, formatToWithin } from '../text/numbers.js';
import { formatTable, thin } from '../text/table.js';
import { formatQuantity, siUnit } from '../text/units.js';
import { tracksOf, type Result, type Track } from './result.js';

const MOST_TIMES = 8;

export interface Table {
  readonly title: string;
  /** The first holds the headings. */
  readonly rows: readonly (readonly string[])[];
}

const when = (problem: Problem, index: number): string => timeTitle(problem, reportTimes(problem)[index]);

const indexOfLargest = (values: readonly number[]): number =>
  values.reduce((best, value, i) => (value > values[best] ? i : best), 0);

/** Whether the intervals enclose the envelope, in sentences. */
export function verdictOf(problem: Problem, { intervals }: Result): string[] {
  if (!intervals) return [];
  if ('reason' in intervals) return [`There are no directed intervals. ${intervals.reason}`];
  const { method, encloses, counts, worst, converged, errorEstimate, warnings } = intervals;
  const subject = `The directed intervals of ${method}`;
  const sentences = [encloses ? `${subject} enclose the envelope.` : `${subject} may or may not enclose the envelope.`];
  if (worst) {
    const { probe, field, index, by } = worst;
    const amount = `${formatNumber(by, 2)} ${siUnit(problem, field)}`.trim();
    const place = [`${field} of "${probe}"`, when(problem, index)].filter(Boolean).join(' at ');
    sentences[0] = `${subject} do NOT enclose the envelope: ${counts.missing} of ${counts.all} miss it by more than the errors of both, the worst by ${amount} (${place}).`;
  }
  if (counts.reversed > 0) sentences.push(`Reversed, and shown with their ends in order: ${counts.reversed}.`);
  if (!converged) sentences.push(`Their estimated error is ${formatError(errorEstimate)}.`);
  return [[...sentences, ...warnings].join(' ')];
}

export function factsOf({ method, converged, errorEstimate, stats }: Result, tolerance: number): string[][] {
  const samples = stats.samples > 0 ? `, ${stats.samples} samples` : '';
  return [
    ['method', method],
    ['converged', converged ? 'yes' : 'NO'],
    ['estimated error', `${formatError(errorEstimate)} (tolerance ${formatError(tolerance)})`],
    ['cost', `${stats.solves} solves${samples}, ${formatDuration(stats.seconds)}`],
  ];
}

/** The ranges, and the values that give the highest temperature of all. */
function parameterTable(problem: Problem, result: Result, tracks: readonly Track[]): Table {
  const { points, upper } = result.extremes;
  const temperatures = tracks.filter(({ probe, field }) => probe !== undefined && field === 'T');
  const peaks = temperatures.map((track) => {
    const values = result.upper[track.probe!].T;
    const index = indexOfLargest(values);
    return { track, index, value: values[index] };
  });
  const peak = peaks.at(indexOfLargest(peaks.map(({ value }) => value)));
  const point = peak && points[peak.track.of(upper)[peak.index]];
  const rows = Object.entries(result.parameters).map(([name, { value, range }]) => [
    name,
    ...[range[0], value, range[1], ...(point ? [point[name]] : [])].map((number) => formatNumber(number)),
  ]);
  const place = peak && [`"${peak.track.probe}"`, when(problem, peak.index)].filter(Boolean).join(' at ');
  return {
    title: `Parameters (SI)${place ? `; the hottest case is that of ${place}` : ''}`,
    rows: [['name', 'from', 'nominal', 'to', ...(point ? ['hottest case'] : [])], ...rows],
  };
}

function boundsTables(problem: Problem, result: Result, tracks: readonly Track[], tolerance: number): Table[] {
  const cells = ({ field, columns }: Track, i: number): string[] =>
    columns.map(({ values }) =>
      field.startsWith('T') || problem.vessels?.walls[field]
        ? formatToWithin(values[i], tolerance * result.scales[field])
        : formatNumber(values[i], Math.ceil(-Math.log10(tolerance))),
    );
  const names = ({ columns }: Track): string[] => columns.map(({ name }) => name);
  if (!problem.time && !result.stations)
    return [
      {
        title: 'Bounds',
        rows: [['', ...names(tracks[0])], ...tracks.map((track) => [track.heading, ...cells(track, 0)])],
      },
    ];
  const times = reportTimes(problem);
  const [quantity, heading] = result.stations ? ['length', 'z'] : ['time', 'time'];
  const shown = thin([...times.keys()], MOST_TIMES);
  const part = shown.length < times.length ? `, ${shown.length} of ${times.length} rows` : '';
  return tracks.map((track) => ({
    title: track.heading + part,
    rows: [
      [heading, ...names(track)],
      ...shown.map((i) => [formatQuantity(problem, quantity, times[i]), ...cells(track, i)]),
    ],
  }));
}

/** For each output, where its bounds lie furthest apart. */
function sobolTables(problem: Problem, { sobol = {} }: Result, tracks: readonly Track[]): Table[] {
  const entries = Object.entries(sobol);
  if (entries.length === 0) return [];
  const rows = tracks.map(({ heading, of, columns: [lower, , upper] }) => {
    const i = indexOfLargest(upper.values.map((value, time) => value - lower.values[time]));
    const shares = entries.map(([, { first, total }]) => [first, total]);
    const cell = (pair: (typeof shares)[number]): string =>
      of(pair[0])[i] === null
        ? '-'
        : pair.map((share) => of(share)[i]!.toFixed(2).replace('-0.00', '0.00')).join(' / ');
    const error = Math.max(...shares.flat().map(({ standardError }) => of(standardError)[i] ?? 0));
    return [
      [heading, when(problem, i)].filter(Boolean).join(', '),
      ...shares.map(cell),
      error ? error.toFixed(2) : '-',
    ];
  });
  const title = 'Sobol indices, first-order / total, where the bounds are widest';
  return [{ title, rows: [['', ...Object.keys(sobol), 'standard error'], ...rows] }];
}

export function tablesOf(problem: Problem, result: Result, tolerance: number): Table[] {
  const tracks = tracksOf(problem, result);
  return [
    parameterTable(problem, result, tracks),
    ...boundsTables(problem, result, tracks, tolerance),
    ...sobolTables(problem, result, tracks),
  ];
}

export function summarizeBounds({ name, problem }: Input, result: Result, tolerance: number): string {
  return [
    problem.title || name,
    formatTable(factsOf(result, tolerance), () => 'left'),
    ...tablesOf(problem, result, tolerance).map(
      ({ title, rows }) => `${title}\n${formatTable(rows, (column) => (column === 0 ? 'left' : 'right'))}`,
    ),
    ...verdictOf(problem, result),
    ...result.warnings.map((warning) => `Warning: ${warning}`),
  ].join('\n\n');
}
