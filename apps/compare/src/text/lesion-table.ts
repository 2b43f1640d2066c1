// The lesion's size, for the terminal and for the report.
import type { LesionSize, Problem } from '@thermolag/core';
import type { Result } from '../lesion.js';
import { formatNumber } from './numbers.js';
import { formatTable } from './table.js';
import { convenientUnit, finiteDimensions, formatQuantity } from './units.js';

interface LesionTable {
  readonly headings: string[];
  readonly rows: string[][];
  readonly note: string;
}

export const CRITERIA = { damage: 'damage ≥ 1', cem43: 'cem43 ≥ 240 min' } as const;

const LENGTHS = ['depth', 'length', 'radius', 'width', 'height'] as const;

/** What `volume` is in the shapes that are infinite along some axis. */
const LENGTH = { name: 'thickness', power: 1, exponent: '' };
const AREA = { name: 'area', power: 2, exponent: '²' };
const VOLUME = { name: 'volume', power: 3, exponent: '³' };

export function lesionTable(problem: Problem, results: readonly Result[]): LesionTable | undefined {
  const entries = results.flatMap(({ method, lesion }) =>
    (['damage', 'cem43'] as const).flatMap((dose) =>
      lesion ? { method, time: lesion.time, dose, size: lesion[dose] } : [],
    ),
  );
  if (entries.length === 0) return undefined;
  const lengths = LENGTHS.filter((name) => name in entries[0].size);
  const measure = [LENGTH, AREA, VOLUME][finiteDimensions(problem) - 1];
  const largest = Math.max(...entries.flatMap(({ size }) => lengths.map((name) => size[name] ?? 0)));
  const unit = convenientUnit(problem, 'length', largest);
  const format = (value: number, { power, exponent }: typeof VOLUME): string =>
    `${formatNumber(value / unit.size ** power, 3)}${unit.symbol && ` ${unit.symbol}${exponent}`}`;
  const cellsOf = (size: LesionSize): string[] =>
    size.bounds
      ? [...lengths.map((name) => format(size[name] ?? 0, LENGTH)), format(size.volume, measure)]
      : [...lengths.map(() => '-'), 'none'];
  return {
    headings: ['lesion', 'time', ...lengths, measure.name],
    rows: entries.map(({ method, time, dose, size }) => [
      results.length > 1 ? `${CRITERIA[dose]}, ${method}` : CRITERIA[dose],
      formatQuantity(problem, 'time', time),
      ...cellsOf(size),
    ]),
    note: 'The lesion is derived from the field; the tolerance does not cover it.',
  };
}

/** One paragraph, or none. */
export function formatLesions(table?: LesionTable): string[] {
  if (!table) return [];
  return [
    `${formatTable([table.headings, ...table.rows], (column) => (column === 0 ? 'left' : 'right'))}\n${table.note}`,
  ];
}
