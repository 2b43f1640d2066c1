import type { Comparison } from '../comparison.js';

/** What `compare --json` prints and its result.json holds. Every key is always there; what is lacking is null. */
export function comparisonsData(comparisons: readonly Comparison[]): object {
  const problems = comparisons.map(({ name, problem, tolerance, truth, rows }) => ({
    name,
    title: problem.title,
    tolerance,
    reference: truth ? { kind: truth.kind, description: truth.description, accuracy: truth.accuracy } : null,
    results: rows.map(({ method, status, reason = null, trueError = null, solution = null }) => ({
      method,
      status,
      reason,
      trueError,
      solution,
    })),
  }));
  return { format: 1, problems };
}
