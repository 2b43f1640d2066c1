// Prints what lbm allocates on tissue-cube, for lattice.mjs. It needs a young generation that never fills.
import { loadBenchmark } from '../../packages/benchmarks/dist/index.js';
import { solve } from '../../packages/core/dist/index.js';
import { lbm } from '../../packages/lbm/dist/index.js';
import { Lattice } from '../../packages/linalg/dist/index.js';

const SIDE = 100;

const { problem } = await loadBenchmark('tissue-cube');

async function run(cells, steps) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  const resolution = { level: 0, tolerance: 1e-3, options: { cells, step: problem.time.end / steps } };
  const { stats } = await solve(problem, { method: lbm, resolution });
  return { heap: process.memoryUsage().heapUsed - before, steps: stats.steps };
}

// The first run pays for compiling. The second is long enough that its set-up hardly counts.
await run(8, 120_000);
const { heap, steps } = await run(8, 240_000);
const measures = Array(SIDE).fill(1);
const { bytes } = new Lattice({ measures: [measures, measures, measures], order: 1, layered: true });
const perStep = heap / steps;
console.log(JSON.stringify({ perStep, perCell: bytes / 8 / SIDE ** 3 }));
