import { fitFigures } from '@thermolag/compare/src/fit/figures.js';
import type { ReadTrace } from '@thermolag/compare/src/fit/flags.js';
import { fitCsv } from '@thermolag/compare/src/fit/report.js';
import { notesOf, resultData, statusOf, tablesOf, type Table } from '@thermolag/compare/src/fit/summary.js';
import { BUILT_IN, findMethod } from '@thermolag/compare/src/methods.js';
import { nameOf, type Figure } from '@thermolag/compare/src/report/figure.js';
import { formatNumber } from '@thermolag/compare/src/text/numbers.js';
import { thin } from '@thermolag/compare/src/text/table.js';
import { convenientUnit, labelled, siUnit } from '@thermolag/compare/src/text/units.js';
import type { Problem } from '@thermolag/core';
import { fit, rankModels, readTrace, type FitSettings, type TraceAdjustment } from '@thermolag/inverse';
import { amountOf } from './read.js';
import type { Say } from './solve.js';
import { problemOf, type Source } from './source.js';

export interface TraceRequest {
  readonly source: Source;
  readonly table: { readonly name: string; readonly content: Uint8Array };
  readonly columns: readonly [number, number];
  /** Empty: as the heading says, or else seconds. */
  readonly timeUnit: string;
  readonly probe: string;
  readonly field: string;
}

export interface FitRequest extends TraceRequest {
  readonly vary: readonly string[];
  readonly free: readonly TraceAdjustment[];
  readonly ranks: boolean;
  readonly method: string;
  readonly tolerance: number;
}

export interface Fitted {
  readonly converged: boolean;
  readonly status: string;
  /** Each in the unit that the file gives it. */
  readonly amounts: Readonly<Record<string, number>>;
  readonly tables: readonly Table[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly figures: readonly Figure[];
  readonly csv: string;
  readonly json: string;
}

const MOST_DOTS = 2000;

async function traceOf(problem: Problem, { table, columns, timeUnit, probe, field }: TraceRequest): Promise<ReadTrace> {
  const fieldUnit = siUnit({ ...problem, dimensionless: false }, field);
  const format = { file: table.name, columns, timeUnit: timeUnit || undefined, fieldUnit };
  return { ...(await readTrace(table.content, format)), name: table.name, probe, field };
}

/** The trace as it has been understood, so that a wrong column or unit shows before the fit. */
export async function preview(request: TraceRequest): Promise<Figure> {
  const problem = await problemOf(request.source);
  const { times, values, unit } = await traceOf(problem, request);
  const time = convenientUnit(problem, 'time', Math.max(-times[0], times[times.length - 1]));
  const dots = thin([...times.keys()], MOST_DOTS).map((i) => ({ x: times[i], y: values[i] }));
  return {
    name: 'trace',
    title: request.table.name,
    caption: `${times.length} readings.`,
    x: { title: labelled('time', time.symbol), size: time.size },
    y: { title: labelled(unit ? 'Signal' : nameOf(request.field), unit ?? siUnit(problem, request.field)), size: 1 },
    strokes: [{ method: 'measured', colour: '#52606d', dash: [1, 0], width: 1.4 }],
    panels: [{ title: '', curves: [{ method: 'measured', dots }] }],
  };
}

export async function fitTrace(request: FitRequest, say: Say): Promise<Fitted> {
  const { source, vary, free, ranks, method, tolerance } = request;
  const problem = await problemOf(source);
  const traces = [{ ...(await traceOf(problem, request)), free }];
  const settings: FitSettings = {
    method: findMethod(BUILT_IN, method, 'method'),
    vary,
    traces,
    tolerance,
    onProgress: ({ iteration, solves, residualDeviation }) => {
      const residuals = residualDeviation === null ? '' : `, residuals ${formatNumber(residualDeviation, 4)}`;
      say(`iteration ${iteration}, ${solves} solves${residuals}`);
    },
  };
  const found = ranks ? await rankModels(problem, settings) : { fit: await fit(problem, settings) };
  const outcome = { name: source.name, problem, traces, ...found };
  const { converged, parameters, warnings } = outcome.fit;
  return {
    converged,
    status: statusOf(outcome),
    amounts: Object.fromEntries(
      Object.entries(parameters).map(([name, { value }]) => [name, amountOf(problem, name, value)]),
    ),
    tables: tablesOf(outcome),
    notes: notesOf(outcome),
    warnings,
    figures: fitFigures(outcome).map((figure) =>
      converged ? figure : { ...figure, title: `${figure.title} (not converged)` },
    ),
    csv: fitCsv(outcome),
    json: `${JSON.stringify(resultData(outcome))}\n`,
  };
}
