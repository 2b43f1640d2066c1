// Writes the page of a sweep, and each figure beside it.
import { resolve } from 'node:path';
import { FILES, writeAtomically } from '../output/folder.js';
import { escapeHtml } from '../report/markup.js';
import { figureHtml, pageHtml } from '../report/page.js';
import { sweepFigures } from './figures.js';
import type { Results, Survey } from './results.js';
import { summaryOf, type Summary } from './summary.js';
import { TABLE } from './tables.js';

function summaryHtml({ facts, rows: [headings, ...rows], caption, notes }: Summary): string {
  const cells = (tag: string, row: readonly string[]): string =>
    row.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('');
  const body = rows.map((row) => `<tr class="${row.at(-1) === 'converged' ? 'good' : 'bad'}">${cells('td', row)}</tr>`);
  return `<p class="note">${escapeHtml(facts.map((fact) => fact.join(' ')).join(' · '))}</p>
<div class="card"><table>
<thead><tr>${cells('th', headings)}</tr></thead>
<tbody>${body.join('\n')}</tbody>
</table>
<p class="note">${escapeHtml(caption)}</p>
${notes.map((note) => `<p class="note warning">${escapeHtml(note)}</p>`).join('\n')}
</div>`;
}

export async function writeReport(folder: string, results: Results, survey: Survey): Promise<void> {
  const { drawFigure } = await import('../report/chart.js');
  const title = results.problem.title || results.name;
  const parts = [`<h1>${escapeHtml(title)}</h1>`, summaryHtml(summaryOf(results, survey))];
  for (const figure of sweepFigures(results)) {
    const file = `${figure.name.replace(/[^\p{L}\d_-]/gu, '_')}.svg`;
    const svg = await drawFigure(figure, figure.strokes!);
    writeAtomically(folder, file, svg);
    parts.push(figureHtml({ ...figure, file, svg }));
  }
  writeAtomically(folder, FILES.report, pageHtml(title, [`<section>\n${parts.join('\n')}\n</section>`], TABLE));
  console.error(`The report is ${resolve(folder, FILES.report)}, beside ${TABLE} and ${FILES.result}.`);
}
