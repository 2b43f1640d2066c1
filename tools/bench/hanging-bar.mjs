// The benchmark case, for those who measure on it.
import { readFileSync } from 'node:fs';
import { parseProblem } from '../../packages/core/dist/index.js';

const read = (ending) =>
  readFileSync(new URL(`../../packages/benchmarks/cases/hanging-bar.${ending}`, import.meta.url), 'utf8');

export const problem = parseProblem(read('yaml'));
const { probes, scale } = JSON.parse(read('expected.json'));

/** Of an approximation's `at`: the largest at the probes. All displacements share one scale, as do the stresses. */
export function trueError(at) {
  const errors = Object.entries(probes).flatMap(([name, fields]) =>
    Object.entries(fields).map(
      ([field, [wanted]]) =>
        Math.abs(at(problem.output.probes[name], 0)[field] - wanted) / scale[field[0] === 'u' ? 'uz' : 'szz'],
    ),
  );
  return Math.max(...errors);
}
