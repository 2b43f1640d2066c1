// node support-radius.mjs  prints the table of docs/bem-elastic.md: the hanging bar's error against the support's radius.
import { elastic } from '../../packages/bem-drbem-mrbem/dist/index.js';
import { solidOf } from '../../packages/bem-drbem-mrbem/dist/mechanics/base/solid.js';
import { fitOf } from '../../packages/bem-drbem-mrbem/dist/mechanics/elastic/interior.js';
import { Loads } from '../../packages/bem-drbem-mrbem/dist/mechanics/elastic/loads.js';
import { problem, trueError } from './hanging-bar.mjs';

const FUNCTIONS = ['C0', 'C2', 'C4'];
const run = { progress() {}, secondsLeft: () => Infinity };
const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
const settings = (options) => ({ level: 0, tolerance: 1e-3, options: { points: 250, degree: 3, ...options } });

row(['Radius', 'Centres', 'Sparseness', ...FUNCTIONS]);
row(Array(3 + FUNCTIONS.length).fill('---'));
for (const radius of [0.3, 0.5, 0.75, 1, 1.5, 2.5, 5]) {
  const { support, sparseness } = fitOf(
    new Loads(problem),
    solidOf(problem),
    [],
    settings({ radius }),
    run,
  ).interpolation;
  const errors = [];
  for (const radial of FUNCTIONS)
    errors.push(trueError((await elastic.solve(problem, settings({ radius, radial }), run)).at));
  row([
    `${radius} m`,
    support.centres.length,
    `${(100 * sparseness).toFixed(0)} %`,
    ...errors.map((error) => error.toExponential(1)),
  ]);
}
