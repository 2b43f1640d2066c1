// Reads a trace from a table as instruments write them: with a preamble, ragged rows and units in the headings.
import { InputError } from '@thermolag/core';
import {
  decodeText,
  parseCsv,
  parseUnit,
  sameDimension,
  toSI,
  unitInHeading,
  type CsvRow,
  type Unit,
} from '@thermolag/core/internal';
import type { Trace } from './types.js';

export interface TraceFormat {
  /** The name that messages give the table. */
  readonly file?: string;
  /** Those of the time and of the signal, counted from 1. Default [1, 2]. */
  readonly columns?: readonly [number, number];
  /** Applies where the heading names none. Default `s`. */
  readonly timeUnit?: string;
  /** The SI unit of the field, into which a signal of that dimension is converted. Default `K`. */
  readonly fieldUnit?: string;
}

export interface TraceTable extends Pick<Trace, 'times' | 'values' | 'unit'> {
  /** The lines that hold neither a reading, a heading nor a comment. */
  readonly skippedLines: readonly number[];
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** NaN for anything else. Fortran writes the exponent with a D. */
function numberIn(cell = ''): number {
  const text = cell.replaceAll('−', '-').replace(/d/i, 'e');
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : NaN;
}

const isNumber = (cell?: string): boolean => !Number.isNaN(numberIn(cell));

/** Undefined unless the text is a unit with the dimension of `like`. */
function unitLike(text: string, like: string): Unit | undefined {
  try {
    const unit = parseUnit(text);
    return sameDimension(unit, parseUnit(like)) ? unit : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The unit that a column's headings name: `t (ms)`, `t / ms`, `t_in_ms`, and where it has the right dimension `t_ms` or `ms`. */
function unitOf(headings: readonly CsvRow[], column: number, like: string): { text: string; line: number } | undefined {
  for (const { line, cells } of headings.toReversed()) {
    const heading = cells[column] ?? '';
    const stated = unitInHeading(heading) ?? /[_ ]in[_ ](\S+)$/.exec(heading)?.[1];
    const ending = /[^_ ,]+$/.exec(heading)?.[0];
    const text = stated || (ending && unitLike(ending, like) && ending);
    if (text) return { text, line };
  }
  return undefined;
}

const isHeading = ({ cells }: CsvRow): boolean => cells.length > 1 && !cells.some(isNumber);

/** The last two rows of words above the readings: names, and perhaps units. */
function headingsIn(preamble: readonly CsvRow[]): CsvRow[] {
  return preamble.slice(preamble.findLastIndex((row) => !isHeading(row)) + 1).slice(-2);
}

/** A comment just above the first reading that has as many cells, as NumPy writes its headings. */
async function commentAbove(first: CsvRow, text: string, file: string): Promise<CsvRow[]> {
  const comment = /^\s*#+([^"]*)$/.exec(text.split(/\r\n?|\n/, first.line)[first.line - 2] ?? '')?.[1] ?? '';
  const rows = (await parseCsv(comment, file)).filter(({ cells }) => cells.length === first.cells.length);
  return rows.filter(isHeading).map(({ cells }) => ({ line: first.line - 1, cells }));
}

/** The index of the first reading. A row with a bad cell counts as one, unless it can be taken for part of a preamble. */
function startOf(rows: readonly CsvRow[], [time, signal]: readonly number[]): number {
  const start = rows.findIndex(({ cells }) => cells.length > 1 && isNumber(cells[time]));
  for (let i = start - 1; i > 0 && isNumber(rows[i].cells[signal]); i--) if (isHeading(rows[i - 1])) return i;
  return start;
}

function timeUnitOf(headings: readonly CsvRow[], column: number, { file, timeUnit }: TraceFormat): Unit {
  const fallback = unitLike(timeUnit ?? 's', 's');
  if (!fallback)
    throw new InputError(`"${timeUnit}" is not a unit of time.`, 'Give one such as ms or ps.', { key: '--time-unit' });
  const named = unitOf(headings, column, 's');
  const unit = named && unitLike(named.text, 's');
  if (unit || !named || timeUnit !== undefined) return unit ?? fallback;
  const remedy = 'Mend the heading, pick the column of the times with --columns, or give --time-unit.';
  throw new InputError(`"${named.text}" is not a unit of time.`, remedy, { file, line: named.line });
}

function checkColumns(columns: readonly number[]): void {
  if (columns.length === 2 && columns[0] !== columns[1] && columns.every((one) => Number.isInteger(one) && one > 0))
    return;
  const remedy = "Give the time's and the signal's, counted from 1, as in 1,2.";
  throw new InputError(`"${columns.join(',')}" does not name two columns.`, remedy, { key: '--columns' });
}

function readCell({ line, cells }: CsvRow, column: number, file?: string): number {
  const value = numberIn(cells[column]);
  if (!Number.isNaN(value)) return value;
  const fault = cells[column]
    ? `"${cells[column]}" in column ${column + 1} is not a number.`
    : `The row has nothing in column ${column + 1}.`;
  throw new InputError(fault, 'Mend the row, start it with # to leave it out, or check --columns.', { file, line });
}

/** Reads two columns of a text table, separated by commas, semicolons, tabs or spaces, into SI. */
export async function readTrace(content: string | Uint8Array, format: TraceFormat = {}): Promise<TraceTable> {
  const { file = 'the table', columns = [1, 2], fieldUnit = 'K' } = format;
  checkColumns(columns);
  const [time, signal] = columns.map((column) => column - 1);
  const text = decodeText(content, file);
  const rows = await parseCsv(text, file);
  const start = startOf(rows, [time, signal]);
  if (start < 0) {
    const remedy = 'Give a table with a time and a signal in each row, or check --columns.';
    throw new InputError(`No row of two or more columns has a number in column ${time + 1}.`, remedy, { file });
  }
  // A pair of columns may end before the others do.
  const end = rows.findLastIndex(({ cells }) => cells[time] || cells[signal]) + 1;
  const readings = rows.slice(start, end);
  const comment = await commentAbove(rows[start], text, file);
  const namesUnit = (column: number, like: string): boolean =>
    unitLike(unitOf(comment, column, like)?.text ?? '?', like) !== undefined;
  const written = headingsIn(rows.slice(0, start));
  const headings = written.length === 0 && (namesUnit(time, 's') || namesUnit(signal, fieldUnit)) ? comment : written;
  const timeUnit = timeUnitOf(headings, time, { ...format, file });
  const named = unitOf(headings, signal, fieldUnit)?.text;
  const signalUnit = named === undefined ? undefined : unitLike(named, fieldUnit);

  const times: number[] = [];
  const values = readings.map((row, i) => {
    times.push(toSI(readCell(row, time, file), timeUnit));
    if (times[i] < times[i - 1]) {
      const fault = `The time ${row.cells[time]} comes after ${readings[i - 1].cells[time]}: the times are out of order.`;
      throw new InputError(fault, 'Sort the rows by time, or check --columns.', { file, line: row.line });
    }
    const value = readCell(row, signal, file);
    return signalUnit ? toSI(value, signalUnit) : value;
  });
  const skipped = [...rows.slice(0, start).filter((row) => !headings.includes(row)), ...rows.slice(end)];
  return { times, values, ...(named && !signalUnit && { unit: named }), skippedLines: skipped.map(({ line }) => line) };
}
