import { expect, test } from 'vitest';
import { STEADY, workspace } from './program.js';

const BAR = `${STEADY.replace('power: 2', 'power: = Q').replace('conductivity: 1', 'conductivity: = k')}
parameters:
  Q: { value: 2 W/m^3, range: [1 W/m^3, 4 W/m^3] }
  k: 1 W/(m K)
`;

const BALL = BAR.replace('slab', 'sphere').replace(/boundaries: .*/, 'boundaries: { r-max: { temperature: 300 K } }');

const { thermolag, read } = workspace({ 'bar.yaml': BAR, 'ball.yaml': BALL, 'plain.yaml': STEADY });

test('bounds prints JSON, and writes a report in which names stay text', () => {
  const { status, stdout } = thermolag(
    'bounds bar.yaml --range k=50% --quantiles --sobol --samples 32 --json --out out',
  );
  expect(status).toBe(0);
  const result = JSON.parse(stdout);
  // T = 300 K + (3/32) Q / k there.
  expect(result.lower.quarter.T[0]).toBeCloseTo(300 + 3 / 32 / 1.5, 5);
  expect(result.upper.quarter.T[0]).toBeCloseTo(300 + (3 / 32) * 8, 5);
  expect(result).toMatchObject({
    format: 1,
    converged: true,
    intervals: { method: 'meshless/pointset', encloses: false },
  });
  expect(result.quantiles).toHaveLength(3);
  expect(JSON.parse(read('out/result.json'))).toEqual(result);
  for (const file of ['index.html', 'bounds-T.svg', 'sobol-T.svg'])
    expect(read(`out/${file}`)).not.toMatch(/<script|<b>|NaN/);
  expect(read('out/probes.csv')).toContain(`"'=mid, ""<script>""",T,K,`);
});

test('bounds says whether the intervals enclose the envelope, and refuses only when they are insisted on', () => {
  expect(thermolag('bounds bar.yaml').stdout).toContain('intervals of meshless/pointset enclose the envelope');
  const { status, stdout, stderr } = thermolag('bounds ball.yaml --intervals');
  expect([status, stdout, stderr]).toEqual([3, expect.stringContaining('nominal'), expect.stringMatching(/spheres/)]);
});

test.each([
  ['plain.yaml', /plain.yaml.*parameters: No parameter has a range/],
  ['bar.yaml --vary k', /bar.yaml:\d+: parameters.k: It has no range/],
  ['bar.yaml --range q=5%', /--range: There is no parameter "q". Did you mean "Q"/],
  ['bar.yaml --range k=1s..2s', /--range k: "1s" has the wrong dimension/],
  ['bar.yaml --range k=100%', /bar.yaml:\d+: materials.bar.conductivity: .*k = 0/],
  ['bar.yaml --quantiles 5,95', /--quantiles: 5 is not between 0 and 1/],
])('bounds %s is bad input', (line, message) => {
  const { status, stdout, stderr } = thermolag(`bounds ${line}`);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
});
