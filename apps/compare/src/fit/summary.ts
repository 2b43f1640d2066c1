// What a fit has found, as tables for the terminal and the report, and as JSON.
import type { Problem } from '@thermolag/core';
import { parseUnit, toSI } from '@thermolag/core/internal';
import type { Fit, FittedTrace, FittedValue, RankedModel } from '@thermolag/inverse';
import { formatDuration, formatError, formatNumber, formatToWithin } from '../text/numbers.js';
import { formatTable } from '../text/table.js';
import { convenientUnit, siUnit } from '../text/units.js';
import type { ReadTrace } from './flags.js';

export interface FitOutcome {
  /** Of the problem, as it was typed. */
  readonly name: string;
  readonly problem: Problem;
  readonly traces: readonly ReadTrace[];
  readonly fit: Fit;
  readonly models?: readonly RankedModel[];
}

/** The first row holds the headings. */
export type Table = readonly (readonly string[])[];

/** A value in SI is zero + size × its number in this unit. */
interface ShownUnit {
  readonly symbol: string;
  readonly size: number;
  readonly zero?: number;
}

export function signalUnit(problem: Problem, { unit, field }: FittedTrace): string {
  return unit ?? siUnit(problem, field);
}

export function parameterUnit(problem: Problem, name: string): ShownUnit {
  const { unit: symbol = '' } = problem.parameters[name];
  const unit = parseUnit(symbol);
  return { symbol, size: toSI(1, { ...unit, offset: 0 }), zero: toSI(0, unit) };
}

function cellsOf({ value, standardError, interval }: FittedValue, { symbol, size, zero = 0 }: ShownUnit): string[] {
  const [number, error] = [(value - zero) / size, (standardError ?? 0) / size];
  const digits = Math.min(8, 3 + Math.floor(Math.log10(Math.abs(number) || 1)) - Math.floor(Math.log10(error)));
  const isPlain = error >= 1e-5 && error < 1e3;
  const format = (shown: number): string => {
    if (!error) return formatNumber(shown, 5);
    return isPlain ? formatToWithin(shown, error) : formatNumber(shown, Math.max(2, digits - 1));
  };
  const span = interval?.map((end) => format((end - zero) / size)).join(' to ');
  return [format(number), standardError === null ? 'unknown' : formatNumber(error, 2), span ?? 'unknown', symbol];
}

function valuesTable({ problem, fit }: FitOutcome): Table {
  const parameters = Object.entries(fit.parameters).map(([name, value]) => [
    name,
    ...cellsOf(value, parameterUnit(problem, name)),
  ]);
  const adjustments = fit.traces.flatMap((trace, i) => {
    const [signal, field] = [signalUnit(problem, trace), siUnit(problem, trace.field)];
    const units = {
      amplitude: { symbol: trace.unit ? [signal, field].filter(Boolean).join('/') : '', size: 1 },
      baseline: { symbol: signal, size: 1 },
      timeZero: convenientUnit(problem, 'time', Math.max(...[trace.times[0], trace.times.at(-1)!].map(Math.abs))),
    };
    return (['amplitude', 'baseline', 'timeZero'] as const).flatMap((key) => {
      const value = trace[key];
      return value ? [[fit.traces.length > 1 ? `${key} ${i + 1}` : key, ...cellsOf(value, units[key])]] : [];
    });
  });
  return [['', 'value', 'standard error', '95 % interval', 'unit'], ...parameters, ...adjustments];
}

function correlationsTable({ fit }: FitOutcome): Table {
  const { names, matrix } = fit.correlations;
  const rows = matrix.map((row, i) => [
    names[i],
    ...names.slice(0, -1).map((_, j) => (j < i ? (row[j]?.toFixed(3) ?? '-') : '')),
  ]);
  return [['correlation', ...names.slice(0, -1)], ...rows.slice(1)];
}

function tracesTable({ problem, fit }: FitOutcome): Table {
  const rows = fit.traces.map((trace) => [
    trace.name,
    `${trace.probe} ${trace.field}`,
    String(trace.times.length),
    `${formatNumber(trace.rms, 3)} ${signalUnit(problem, trace)}`.trim(),
  ]);
  return [['trace', 'probe', 'rows', 'rms residual'], ...rows];
}

function modelsTable({ problem, models = [] }: FitOutcome): Table {
  const rows = models.map(({ model, fit, deltaAic, weight, reason }) => {
    if (!fit) return [model, `failed: ${reason}`];
    const values = Object.entries(fit.parameters).map(([name, value]) => {
      const [number, , , symbol] = cellsOf(value, parameterUnit(problem, name));
      return `${name} = ${number} ${symbol}`.trim();
    });
    const numbers = [fit.statistics.aic.toFixed(1), deltaAic!.toFixed(1), weight!.toFixed(3)];
    return [model, ...numbers, [...values, ...(fit.converged ? [] : ['not converged'])].join(', ')];
  });
  return [['model', 'AIC', 'above best', 'weight', 'values'], ...rows];
}

export function tablesOf(outcome: FitOutcome): Table[] {
  const tables = [valuesTable, correlationsTable, tracesTable, modelsTable].map((table) => table(outcome));
  return tables.filter((rows) => rows.length > 1);
}

export function statusOf({ fit }: FitOutcome, picked = false): string {
  const { converged, method, statistics, stats, errorEstimate } = fit;
  const work = `${statistics.iterations} iteration(s), ${statistics.solves} solves, ${formatDuration(stats.seconds)}`;
  const model = `${method}${picked ? ' (picked)' : ''}, estimated error ${formatError(errorEstimate)}`;
  return `${converged ? 'Converged' : 'NOT converged'} after ${work}. Model: ${model}.`;
}

/** The lines of each table that were not read. */
export function notesOf({ traces }: FitOutcome): string[] {
  return traces.flatMap(({ name, skippedLines: lines }) => {
    if (lines.length === 0) return [];
    const which =
      lines.length > 4 ? `${lines.length} lines between ${lines[0]} and ${lines.at(-1)}` : `line ${lines.join(', ')}`;
    return `${name}: skipped ${which}, with no reading in the chosen columns.`;
  });
}

export function summarizeFit(outcome: FitOutcome, { picked }: { readonly picked: boolean }): string {
  const tables = tablesOf(outcome).map((rows) =>
    formatTable(rows, (column) =>
      column === 0 || ['unit', 'values', 'probe'].includes(rows[0][column]) ? 'left' : 'right',
    ),
  );
  const remarks = [
    ...notesOf(outcome).map((note) => `note: ${note}`),
    ...outcome.fit.warnings.map((warning) => `warning: ${warning}`),
  ];
  const heading = `${outcome.problem.title || outcome.name}\n${statusOf(outcome, picked)}`;
  return [heading, ...tables, remarks.join('\n')].filter(Boolean).join('\n\n');
}

/** What `--json` prints and result.json holds. A ranked model comes without its curves. */
export function resultData({ fit, traces, models }: FitOutcome): object {
  const brief = models?.map(({ fit: one, ...model }) => ({
    ...model,
    aic: one?.statistics.aic ?? null,
    converged: one?.converged ?? false,
    parameters: one?.parameters ?? null,
    statistics: one?.statistics ?? null,
    warnings: one?.warnings ?? [],
  }));
  const read = fit.traces.map((trace, i) => ({ ...trace, skippedLines: traces[i].skippedLines }));
  return { ...fit, traces: read, ...(brief && { models: brief }) };
}
