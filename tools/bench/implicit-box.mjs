// node implicit-box.mjs CELLS STEPS  prints, as JSON, what fdm/implicit takes on the tissue cube with CELLS a side.
import { readFileSync } from 'node:fs';
import { parseProblem, solve } from '../../packages/core/dist/index.js';
import { implicit } from '../../packages/fdm/dist/index.js';

const [cells, steps] = process.argv.slice(2).map(Number);
const text = readFileSync(new URL('../../packages/benchmarks/cases/tissue-cube.yaml', import.meta.url), 'utf8');
// The pulse lasts 20 s, so the steps are all alike.
const problem = parseProblem(text.replace(/^time: .*/m, 'time: { end: 16 s }').replace(/times: .*/, 'times: [16 s]'));

const before = process.cpuUsage();
const resolution = { level: 0, tolerance: 1e-3, options: { cells, step: 16 / steps } };
const { stats } = await solve(problem, { method: implicit, resolution, budget: 600 });
const { user, system } = process.cpuUsage(before);
const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
console.log(
  JSON.stringify({ unknowns: stats.unknowns, steps: stats.steps, seconds: (user + system) / 1e6, megabytes }),
);
