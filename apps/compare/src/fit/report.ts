// What `fit --out` writes.
import { resolve } from 'node:path';
import Papa from 'papaparse';
import { writeAtomically } from '../output/folder.js';
import { escapeHtml } from '../report/markup.js';
import { figureHtml, pageHtml } from '../report/page.js';
import { labelled, siUnit } from '../text/units.js';
import { fitFigures } from './figures.js';
import { notesOf, resultData, signalUnit, statusOf, tablesOf, type FitOutcome, type Table } from './summary.js';

const TABLE = 'fit.csv';

/** One row for each reading. */
function fitCsv({ problem, fit }: FitOutcome): string {
  const names = Object.keys(fit.traces[0].sensitivities);
  const numbers = [labelled('time', siUnit(problem, 'time')), 'measured', 'fitted', 'residual'];
  const header = [
    ...numbers,
    ...names.map((name) => `sensitivity to ${name}`),
    'unit',
    'trace',
    'probe',
    'field',
    'format',
  ];
  const rows = fit.traces.flatMap((trace) => {
    const { times, measured, fitted, sensitivities } = trace;
    const tags = [signalUnit(problem, trace), trace.name, trace.probe, trace.field, fit.format];
    return times.map((time, i) => [
      time,
      measured[i],
      fitted[i],
      measured[i] - fitted[i],
      ...names.map((name) => sensitivities[name][i]),
      ...tags,
    ]);
  });
  return `${Papa.unparse([header, ...rows], { escapeFormulae: true, newline: '\n' })}\n`;
}

function tableHtml([headings, ...rows]: Table): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
  return `<table><thead>${row('th', headings)}</thead><tbody>${rows.map((cells) => row('td', cells)).join('\n')}</tbody></table>`;
}

/** The numbers are safe on disk before any figure is drawn. */
export async function writeFit(folder: string, outcome: FitOutcome): Promise<void> {
  writeAtomically(folder, 'result.json', `${JSON.stringify(resultData(outcome))}\n`);
  writeAtomically(folder, TABLE, fitCsv(outcome));
  const { drawFigure } = await import('../report/chart.js');
  const figures: string[] = [];
  for (const figure of fitFigures(outcome)) {
    const [file, svg] = [`${figure.name}.svg`, await drawFigure(figure, figure.strokes ?? [])];
    writeAtomically(folder, file, svg);
    figures.push(figureHtml({ ...figure, file, svg }));
  }
  const title = outcome.problem.title || outcome.name;
  const paragraphs = (tone: string, texts: readonly string[]): string =>
    texts.map((text) => `<p class="${tone}">${escapeHtml(text)}</p>`).join('\n');
  const section = `<section>
<h1>${escapeHtml(title)}</h1>
${paragraphs('note', [`${outcome.name} · ${statusOf(outcome)}`])}
<div class="card">${tablesOf(outcome).map(tableHtml).join('\n')}
${paragraphs('note', notesOf(outcome))}
${paragraphs('note warning', outcome.fit.warnings)}
</div>
${figures.join('\n')}
</section>`;
  writeAtomically(folder, 'index.html', pageHtml(title, [section], TABLE));
  console.error(`The report is ${resolve(folder, 'index.html')}, beside ${TABLE} and result.json.`);
}
