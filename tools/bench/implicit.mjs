import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { milliseconds } from './row.mjs';
import { bestOfRounds } from './timing.mjs';

/** Cells a side: a hundred thousand in all, and ten times as many. */
const [SMALL, LARGE] = [46, 100];
const [FEW_STEPS, MANY_STEPS] = [4, 44];
/** Of the cost of a step for each unknown, between the two sizes. */
const MOST_GROWTH = 2;
const MOST_MEGABYTES = 500;

/** In a process of its own, so that its peak memory is its own. */
function runBox(cells, steps) {
  const script = fileURLToPath(new URL('implicit-box.mjs', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, cells, steps], { encoding: 'utf8' }));
}

/** The difference of a long and a short run leaves out the setting up. */
async function measure(cells) {
  const runs = [];
  const timeOf = (steps) => () => runs[runs.push(runBox(cells, steps)) - 1].seconds;
  const [short, long] = await bestOfRounds(2, [timeOf(FEW_STEPS), timeOf(MANY_STEPS)]);
  const [few, many] = runs;
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  return { unknowns: few.unknowns, step: (long - short) / (many.steps - few.steps), megabytes, few, many };
}

export default async function implicit() {
  const [small, large] = [await measure(SMALL), await measure(LARGE)];
  const growth = large.step / large.unknowns / (small.step / small.unknowns);
  const memoryOf = ({ megabytes, steps }) => `${megabytes.toFixed(0)} MB in ${steps} steps`;
  return [
    {
      work: `implicit step, ${LARGE}^3 cells`,
      ours: milliseconds(large.step),
      peer: `${milliseconds(small.step)} at ${SMALL}^3`,
      ratio: `${growth.toFixed(2)}x a cell`,
      target: `below ${MOST_GROWTH}x`,
      met: growth > 0 && growth < MOST_GROWTH,
    },
    {
      work: `implicit, ${LARGE}^3 cells, peak memory`,
      ours: `${large.megabytes.toFixed(0)} MB`,
      target: `${MOST_MEGABYTES} MB`,
      met: large.megabytes <= MOST_MEGABYTES,
      note: `${memoryOf(large.few)}, ${memoryOf(large.many)}.`,
    },
  ];
}
