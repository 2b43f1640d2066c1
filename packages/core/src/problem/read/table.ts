import type { RowsDefinition } from '../schema/values.js';
import { show } from '../suggest.js';
import { splitQuantity } from '../units/index.js';
import { parseUnit } from '../units/unit.js';
import type { Measure } from '../values/measures.js';
import type { Table } from '../values/table.js';
import { attached } from './attachments.js';
import type { CsvRow } from './csv.js';
import { Entry } from './entry.js';
import type { Reader } from './reader.js';

interface Row {
  readonly entry: Entry<unknown>;
  readonly numbers: readonly number[];
}

/** The unit in a heading such as `T (K)`, `k [W/(m K)]` or `t / ps`. */
export function unitInHeading(heading: string): string | undefined {
  const match = /\[(.*)\]\s*$|^[^/]*?\((.*)\)\s*$|\/(.*)$/.exec(heading);
  const unit = (match?.[1] ?? match?.[2] ?? match?.[3])?.trim();
  return unit === '-' ? undefined : unit;
}

function csvRows(entry: Entry<string>, measures: readonly Measure[], reader: Reader): Row[] {
  const place = ({ line }: CsvRow): Entry<unknown> => new Entry(undefined, () => ({ file: entry.raw, line }));
  const all = attached(entry, reader.setting.attachments.tables);
  for (const row of all.filter(({ cells }) => cells.length !== 2)) {
    const remedy = 'Give two, separated by a comma, a semicolon, a tab or spaces.';
    place(row).fail(`The row has ${row.cells.length} column(s).`, remedy);
  }
  const header = all[0]?.cells.every((cell) => !/^[+\-−]?\.?\d/.test(cell)) ? all[0] : undefined;
  const units = measures.map((measure, column) => {
    const text = header && measure.unit !== undefined ? unitInHeading(header.cells[column]) : undefined;
    return header && text ? { text, unit: parseUnit(text, place(header).location) } : undefined;
  });
  const convert = (row: CsvRow, column: number): number => {
    const cell = splitQuantity(row.cells[column], place(row).location);
    const inherited = units[column];
    if (!cell.unit && inherited) {
      const reading = { ...cell, unit: inherited.unit, text: `${cell.text} ${inherited.text}` };
      return reader.convert(place(row), reading, measures[column]);
    }
    if (cell.unit || !measures[column].absolute || reader.setting.dimensionless) {
      return reader.convert(place(row), cell, measures[column]);
    }
    const remedy = 'Give its unit in a header row, as in "T (K)" or "T (degC)".';
    reader.warn(entry, `Column ${column + 1} of ${entry.raw} has no unit, and is read in kelvin.`, remedy);
    return reader.convert(place(row), { ...cell, unit: parseUnit('K') }, measures[column]);
  };
  return all.slice(header ? 1 : 0).map((row) => ({ entry: place(row), numbers: [convert(row, 0), convert(row, 1)] }));
}

/** Reads two columns, written in place or in a CSV file. */
export function readTable(entry: Entry<RowsDefinition>, measures: readonly Measure[], reader: Reader): Table {
  const { raw } = entry;
  const rows: Row[] =
    typeof raw === 'string'
      ? csvRows(entry.holding(raw), measures, reader)
      : entry.items().map((row) => ({
          entry: row,
          numbers: row.items().map((cell, column) => reader.number(cell, measures[column])),
        }));
  if (rows.length < 2) entry.fail('The table has fewer than two rows.', 'Add rows, or give a constant.');
  const knots = rows.map(({ numbers }) => numbers[0]);
  const stalled = knots.findIndex((knot, i) => knot <= knots[i - 1]);
  if (stalled >= 0) {
    const fault = `The first column does not increase: ${show(knots[stalled])} follows ${show(knots[stalled - 1])} (SI).`;
    rows[stalled].entry.fail(fault, 'Sort the rows, and remove repeats.');
  }
  return { knots, values: rows.map(({ numbers }) => numbers[1]) };
}
