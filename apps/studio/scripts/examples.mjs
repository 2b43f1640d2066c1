// The benchmarks, as the page lists them.
import { readFileSync } from 'node:fs';
import { benchmarkFiles, benchmarkNames } from '@thermolag/benchmarks';

/** An example belongs to the first group whose pattern it has. */
const GROUPS = [
  ['Tissue and blood', /perfusion:|vessels:/],
  ['Metals under pulses', /gold|chromium|aluminium/],
  ['Waves and other transients', /^time:/m],
  ['Steady states', /^/],
];

const groupOf = (text) => GROUPS.findIndex(([, pattern]) => pattern.test(text));

async function exampleOf(name) {
  const { [`${name}.yaml`]: text, ...files } = await benchmarkFiles(name);
  return { name, title: /^title: (.*)$/m.exec(text)[1], group: GROUPS[groupOf(text)][0], text, files };
}

/** Without mechanics, whose deformed body only the report shows. */
export const examples = (await Promise.all(benchmarkNames.map(exampleOf)))
  .filter(({ text }) => !/^mechanics:/m.test(text))
  .sort((a, b) => groupOf(a.text) - groupOf(b.text) || a.title.localeCompare(b.title, 'en'));

export const sampleTrace = readFileSync(
  new URL('../traces/gold-film.trace.csv', import.meta.resolve('@thermolag/benchmarks')),
  'utf8',
);
