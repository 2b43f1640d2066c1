import { expect, test } from 'vitest';
import { workspace } from './program.js';

const { thermolag, read } = workspace({});

test('the quick comparison runs every scheme that covers a benchmark, and none breaks its promise', () => {
  expect(thermolag('compare --all --quick').status).toBe(0);
  const { problems, fits } = JSON.parse(read('comparison/result.json'));
  const all = (key: string) => problems.flatMap((problem) => problem[key]);
  const covering = all('coverage').filter(({ reason }) => reason === null);
  expect(new Set(all('runs').map(({ method }) => method))).toEqual(new Set(covering.map(({ method }) => method)));
  expect(all('runs').filter(({ disagrees, status }) => disagrees || status === 'failed')).toEqual([]);
  for (const { declared, observed } of all('orders').filter((order) => order.declared && order.observed))
    expect(observed).toBeGreaterThan(0.7 * declared);
  const computed = all('published').filter(({ converged }) => converged);
  expect(computed.length).toBeGreaterThan(30);
  for (const { ours, independent } of computed) expect(Math.abs(ours / independent - 1)).toBeLessThan(2e-3);
  const [known, ...found] = fits.rows.map(({ parameters }) => parameters.tauq);
  expect(found).toHaveLength(7);
  for (const { value } of found) expect(Math.abs(value - known.value)).toBeLessThan(known.standardError);
});
