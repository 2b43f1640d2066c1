// The example of Li (2026), section 4.
import { loadBenchmark } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { lagrange } from '@thermolag/fem-wavelet';

/** At t = 1, at every node of an even mesh. */
export async function errorsAtNodes(cells, step) {
  const { problem } = await loadBenchmark('square-second-order');
  const resolution = { level: 0, tolerance: 1e-9, options: { cells, step } };
  const { at } = await solve(
    { ...problem, output: { ...problem.output, times: [1] } },
    { method: lagrange, resolution },
  );
  const nodes = Array.from({ length: cells + 1 }, (_, i) => i / cells);
  return nodes.flatMap((x) => nodes.map((y) => at([x, y], 1).T - Math.exp(0.5) * Math.sinh(x) * Math.sinh(y)));
}

/** The discrete L2 norm h √(Σ e²), and the maximum norm. */
export function normsOf(errors) {
  return { mean: Math.hypot(...errors) / (Math.sqrt(errors.length) - 1), largest: Math.max(...errors.map(Math.abs)) };
}
