// What `bounds --out` writes.
import { resolve } from 'node:path';
import type { Problem } from '@thermolag/core';
import { reportTimes } from '@thermolag/core/internal';
import Papa from 'papaparse';
import type { Input } from '../input.js';
import { writeAtomically } from '../output/folder.js';
import { escapeHtml } from '../report/markup.js';
import { figureHtml, pageHtml } from '../report/page.js';
import { labelled, siUnit } from '../text/units.js';
import { boundsFigures } from './figures.js';
import { tracksOf, type Result } from './result.js';
import { factsOf, tablesOf, verdictOf, type Table } from './summary.js';

/** One row for each probe, field and output time. A series has no probe. */
function boundsCsv(problem: Problem, result: Result): string {
  const axis = result.stations ? labelled('z', siUnit(problem, 'length')) : labelled('time', siUnit(problem, 'time'));
  const rows = tracksOf(problem, result).flatMap(({ probe, field, columns, of }) =>
    reportTimes(problem).map((time, i) => ({
      probe,
      field,
      unit: siUnit(problem, field),
      ...((problem.time || result.stations) && { [axis]: time }),
      ...Object.fromEntries(columns.map(({ name, values }) => [name, values[i]])),
      ...Object.fromEntries(
        Object.entries(result.sobol ?? {}).flatMap(([name, { first, total }]) => [
          [`first-order ${name}`, of(first)[i]],
          [`total ${name}`, of(total)[i]],
        ]),
      ),
      converged: result.converged,
      format: result.format,
    })),
  );
  return `${Papa.unparse(rows, { escapeFormulae: true, newline: '\n' })}\n`;
}

function tableHtml({ title, rows: [headings, ...rows] }: Table): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
  return `<div class="card lesion"><h2>${escapeHtml(title)}</h2><table>
<thead>${row('th', headings)}</thead>
<tbody>${rows.map((cells) => row('td', cells)).join('\n')}</tbody>
</table></div>`;
}

/** The numbers are safe on disk before any figure is drawn. */
export async function writeBounds(
  folder: string,
  { name, problem }: Input,
  result: Result,
  tolerance: number,
): Promise<void> {
  writeAtomically(folder, 'result.json', `${JSON.stringify(result)}\n`);
  writeAtomically(folder, 'probes.csv', boundsCsv(problem, result));
  const { drawFigure } = await import('../report/chart.js');
  const figures: string[] = [];
  for (const figure of boundsFigures(problem, result)) {
    const file = `${figure.name.replace(/[^\w-]/g, '_')}.svg`;
    const svg = await drawFigure(figure, figure.strokes ?? []);
    writeAtomically(folder, file, svg);
    figures.push(figureHtml({ ...figure, file, svg }));
  }
  const title = problem.title || name;
  const facts = factsOf(result, tolerance).map((fact) => fact.join(': '));
  const [parameters, ...tables] = tablesOf(problem, result, tolerance).map(tableHtml);
  const parts = [
    `<h1>${escapeHtml(title)}</h1>`,
    `<p class="note">${escapeHtml([name, ...facts].join(' · '))}</p>`,
    ...verdictOf(problem, result).map((verdict) => `<p>${escapeHtml(verdict)}</p>`),
    ...result.warnings.map((warning) => `<p class="note warning">${escapeHtml(warning)}</p>`),
    parameters,
    ...figures,
    ...tables,
  ];
  writeAtomically(folder, 'index.html', pageHtml(title, [`<section>\n${parts.join('\n')}\n</section>`]));
  console.error(`The report is ${resolve(folder, 'index.html')}, beside probes.csv and result.json.`);
}
