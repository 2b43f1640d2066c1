import type { Problem, SolutionData } from '@thermolag/core';
import Papa from 'papaparse';
import { solutionsOf, type Comparison } from '../comparison.js';
import { timesOf } from '../sampling.js';
import { columnsOf } from '../text/columns.js';
import { labelled, siUnit } from '../text/units.js';

/** Each row carries the version: a comment line would trip spreadsheets and pandas. */
export const FORMAT = 1;

export type Cells = Record<string, number | string>;

export function csvLines(rows: readonly (readonly unknown[])[]): string {
  return `${Papa.unparse(rows as unknown[][], { escapeFormulae: true, newline: '\n' })}\n`;
}

export function valuesOf(problem: Problem, solution: SolutionData): Cells[] {
  const columns = columnsOf(problem, solution);
  return timesOf(solution).map((time, i) => ({
    ...(problem.time && { [labelled('time', siUnit(problem, 'time'))]: time }),
    ...(solution.stations && { [labelled('z', siUnit(problem, 'length'))]: time }),
    ...Object.fromEntries(columns.map(({ heading, values }) => [heading, values[i]])),
  }));
}

/** One row for each problem, method and output time. The values come first, so that a run's file plots as it is. */
export function probesCsv(comparisons: readonly Comparison[]): string {
  const records = comparisons.flatMap(({ name, problem, rows }) =>
    solutionsOf(rows).flatMap((solution) =>
      valuesOf(problem, solution).map((values) => ({
        values,
        tags: [solution.method, solution.converged, name, FORMAT],
      })),
    ),
  );
  const headings = [...new Set(records.flatMap(({ values }) => Object.keys(values)))];
  const header = [...headings, 'method', 'converged', 'problem', 'format'];
  const body = records.map(({ values, tags }) => [...headings.map((heading) => values[heading]), ...tags]);
  return csvLines([header, ...body]);
}
