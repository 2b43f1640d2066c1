// What the tests of plugins share.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

const TUTORIAL = readFileSync(new URL('../../../docs/plugins.md', import.meta.url), 'utf8');

export const [, VOLUMES] = /```js\n([^]*?)```/.exec(TUTORIAL);
export const [CHECK_LINE, COMPARE_LINE] = [...TUTORIAL.matchAll(/^thermolag (.*)$/gm)].map(([, line]) => line);

/** A module of solvers that stay at 300 K, but for the members given. `late(f)` calls f where only a figure reads. */
export function toys(members: Record<string, string>): string {
  return `
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
const flat = { at: () => ({ T: 300 }), errorEstimate: 0, stats: { unknowns: 1, steps: 0 } };
const late = (f) => ({ output }) => ({ ...flat, at: (point, t) => (output.times.includes(t) ? { T: 300 } : f()) });
const base = { interfaceVersion: 1, whyNot: () => undefined, solve: () => flat };
export default [${Object.entries(members).map(([id, text]) => `\n  { ...base, id: '${id}', ${text} }`)}];
`;
}

export type Faults = Record<string, [code: string, reason: RegExp]>;

export const codeOf = (faults: Faults) => Object.fromEntries(Object.entries(faults).map(([id, [code]]) => [id, code]));

/** Each is a failed row of the table, the JSON and the report, and the rest of the comparison is whole. */
export function expectFailedRows({ thermolag, read }, flags: string, faults: Faults) {
  const { status, stdout } = thermolag(`compare gold-film ${flags} --out results`);
  expect(status).toBe(0);
  const [{ results }] = JSON.parse(read('results/result.json')).problems;
  const html = read('results/index.html');
  for (const [method, [, reason]] of Object.entries(faults)) {
    expect(results.find((row) => row.method === method)).toEqual({
      method,
      status: 'failed',
      reason: expect.stringMatching(reason),
      trueError: null,
      solution: null,
    });
    expect(stdout).toMatch(new RegExp(`^${method} +failed: `, 'm'));
    expect(html).toMatch(new RegExp(`${method}</td><td colspan="5">failed: `));
    expect(read('results/history-T.svg')).not.toContain(`>${method}<`);
    expect(read('results/probes.csv')).not.toContain(`,${method},`);
  }
  for (const method of ['analytic', 'sound']) expect(read('results/profile-T.svg')).toContain(`>${method}<`);
  expect(html).not.toContain('Left out');
}
