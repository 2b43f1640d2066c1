// The page of a sweep.
import { writePage } from '../output/page.js';
import { paragraphsHtml, tableHtml } from '../report/markup.js';
import { sweepFigures } from './figures.js';
import type { Results, Survey } from './results.js';
import { summaryOf } from './summary.js';
import { TABLE } from './tables.js';

export function writeReport(folder: string, results: Results, survey: Survey): Promise<void> {
  const { facts, rows, caption, notes } = summaryOf(results, survey);
  const table = tableHtml(rows, (row) => (row.at(-1) === 'converged' ? 'good' : 'bad'));
  return writePage(folder, results.problem.title || results.name, TABLE, [
    paragraphsHtml([facts.map((fact) => fact.join(' ')).join(' · ')]),
    `<div class="card">${table}${paragraphsHtml([caption])}${paragraphsHtml(notes, 'note warning')}</div>`,
    ...sweepFigures(results),
  ]);
}
