// The report of a survey: one page that needs no script, no other file and no network.
import { escapeHtml, paragraphsHtml, tableHtml } from '../report/markup.js';
import { figureHtml, pageHtml, type DrawnFigure } from '../report/page.js';
import { familyOf } from '../report/strokes.js';
import { formatDuration, formatError } from '../text/numbers.js';
import { RUNS } from './csv.js';
import {
  familiesOf,
  fitTable,
  flagsOf,
  orderTable,
  promiseTable,
  publishedTable,
  runTable,
  speedTable,
  type Table,
} from './tables.js';
import type { Study, Survey } from './types.js';

export interface Drawings {
  readonly overview: Readonly<Record<'work' | 'estimates' | 'energy', readonly DrawnFigure[]>>;
  /** By the problem's place in the survey. */
  readonly problems: readonly (readonly DrawnFigure[] | undefined)[];
}

const TITLE = 'The methods compared';

const toneOf = (row: readonly string[]): string => (/^(converged|comes with)/.test(row.at(-1)!) ? 'good' : 'bad');

const card = (...parts: string[]): string => `<div class="card dense">${parts.join('\n')}</div>`;
const numbers = (table: Table, note: string): string =>
  `<div class="card dense lesion">${tableHtml(table)}${paragraphsHtml([note])}</div>`;
const figures = (drawn: readonly DrawnFigure[] = []): string => drawn.map(figureHtml).join('\n');

/** Each reason once, with the schemes that give it. */
function refusalsHtml({ coverage }: Study): string {
  const reasons = [...new Set(coverage.flatMap(({ reason }) => reason ?? []))];
  const items = reasons.map((reason) => {
    const methods = coverage.filter((entry) => entry.reason === reason).map(({ method }) => method);
    return `<li><b>${escapeHtml(methods.join(', '))}</b>: ${escapeHtml(reason)}</li>`;
  });
  return items.length > 0 ? `<details><summary>Why not</summary><ul>${items.join('')}</ul></details>` : '';
}

function coverageHtml(survey: Survey): string {
  const families = familiesOf(survey);
  const rows = survey.problems.map((study, index) => {
    const cells = families.map((family) => {
      const own = study.coverage.filter(({ method }) => familyOf(method) === family);
      const marks = own.map(({ method, reason }) => {
        const hint = escapeHtml(reason === null ? `${method} covers it` : `${method}: ${reason}`);
        return `<span class="${reason === null ? 'covers' : 'refuses'}" title="${hint}">${reason === null ? '●' : '○'}</span>`;
      });
      return `<td class="marks">${marks.join('')}</td>`;
    });
    const name = escapeHtml(study.name);
    const label = study.runs.length > 0 ? `<a href="#problem-${index + 1}">${name}</a>` : name;
    return `<tr><td>${label}</td>${cells.join('')}<td>${refusalsHtml(study)}</td></tr>`;
  });
  const headings = ['problem', ...families, ''].map((heading) => `<th>${escapeHtml(heading)}</th>`);
  return card(
    `<table class="coverage"><thead><tr>${headings.join('')}</tr></thead><tbody>${rows.join('\n')}</tbody></table>`,
    paragraphsHtml([
      `A filled dot is a scheme that covers the problem. In order, they are ${survey.methods.join(', ')}.`,
    ]),
  );
}

function publishedHtml({ problems }: Survey): string {
  const cards = problems
    .filter(({ published }) => published.some(({ ours }) => ours !== null))
    .map((study) =>
      card(
        `<h2>${escapeHtml(study.name)}</h2>`,
        paragraphsHtml([study.source ?? '']),
        `<div class="wraps">${tableHtml(publishedTable(study))}</div>`,
      ),
    );
  const note = 'Ours are solved in this run. The independent values come from programs that share no code with ours.';
  return cards.length > 0 ? [paragraphsHtml([note]), ...cards].join('\n') : '';
}

function fitsHtml({ fits }: Survey): string {
  if (!fits) return '';
  const note = `One trace of ${fits.problem}, fitted from the file's values with solves to ${formatError(fits.tolerance)}. ± is the standard error.`;
  return card(tableHtml(fitTable(fits), toneOf), paragraphsHtml([note]));
}

function problemsHtml({ problems }: Survey, drawings: Drawings): string {
  const parts = problems.map((study, index) => {
    if (study.runs.length === 0) return '';
    const { name, title, source, reference } = study;
    const truth = reference ? `The true error is measured against ${reference.description}.` : 'There is no reference.';
    return `<details class="problem" id="problem-${index + 1}"${problems.length === 1 ? ' open' : ''}>
<summary><b>${escapeHtml(name)}</b> ${escapeHtml(title)}</summary>
${paragraphsHtml([source ? `${source}. ${truth}` : truth])}
${figures(drawings.problems[index])}
${card(tableHtml(runTable(study), toneOf))}
</details>`;
  });
  return parts.join('\n').trim();
}

export function surveyHtml(survey: Survey, drawings: Drawings): string {
  const { overview } = drawings;
  const tolerance = formatError(survey.tolerance);
  const orders = orderTable(survey);
  const sections = Object.entries({
    Speed:
      numbers(
        speedTable(survey),
        `The time of one warm solve to ${tolerance}. A blank is a family that does not cover the problem; "not reached" is within this run's budgets. A first solve also takes tens of milliseconds to compile, so thermolag run does not chase smaller gains.`,
      ) + figures(overview.work),
    Errors:
      numbers(
        promiseTable(survey),
        'A solve is flagged where it claims the tolerance and the reference says otherwise.',
      ) + figures(overview.estimates),
    Orders:
      orders.length > 1
        ? numbers(
            orders,
            'From the true errors of the last three or four levels. A front or a singularity lowers the order. Where none is declared, a level is no halving of the mesh, and the figure is the number of halvings of the error in each.',
          )
        : '',
    Energy: figures(overview.energy),
    'Forward models': fitsHtml(survey),
    'Published values': publishedHtml(survey),
    Coverage: coverageHtml(survey),
    Problems: problemsHtml(survey, drawings),
    Machine: card(tableHtml([['', ''], ...Object.entries(survey.machine)])),
  }).filter(([, body]) => body);
  const solves = survey.problems.reduce((sum, { runs }) => sum + runs.length, 0);
  const facts = [
    survey.date.slice(0, 10),
    `${solves} solves in ${formatDuration(survey.seconds)}`,
    ...(survey.quick ? ['the quick selection'] : []),
  ];
  const head = `<header><h1>${TITLE}</h1>
${paragraphsHtml([facts.join(' · ')])}
${paragraphsHtml([...(survey.finished ? [] : ['The comparison had not ended when this was written.']), ...flagsOf(survey)], 'note warning')}
<nav>${sections.map(([title], i) => `<a href="#part-${i + 1}">${title}</a>`).join('\n')}</nav></header>`;
  const bodies = sections.map(
    ([title, body], i) => `<section id="part-${i + 1}"><h2 class="part">${title}</h2>\n${body}\n</section>`,
  );
  return pageHtml(TITLE, [head, ...bodies], RUNS);
}
