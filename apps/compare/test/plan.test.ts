import { expect, test } from 'vitest';
import { workspace } from './program.js';

/** It rises evenly by Q × 10 s / (1 MJ/(m³ K)). */
const BLOCK = `
format: 1
title: A <b>block</b>
parameters: { Q: 1 MW/m^3 }
materials: { block: { conductivity: 1, heatCapacity: 1e6 } }
geometry: { shape: slab, layers: [{ material: block, thickness: 1 mm }] }
initial: { temperature: 20 degC }
sources: [{ type: volume, power: = Q, pulse: { shape: square, duration: 10 s } }]
time: { end: 20 s }
output: { times: [20 s], probes: { top: [0 mm], bottom: [1 mm] } }
`;

const { thermolag } = workspace({
  'block.yaml': BLOCK,
  'measured.csv': 'time (ms),top T (degC),bottom T (K),note\n5000,35,,first\n20000,50,323.15,second\n',
  'order.csv': 'time,top T\n5,300\n4,301\n',
});
const plan = (flags: string) => thermolag(`plan block.yaml --method fdm --vary Q ${flags}`);

test('prints the least value and the window, in the unit of the file', () => {
  const { stdout, status } = plan('--reach T=60degC@top,bottom --spare T=70degC@top');
  expect(stdout).toMatch(/Q = 4\.000\d MW\/m\^3 is the least value .* up to 4\.999\d MW\/m\^3/);
  expect(status).toBe(0);
});

test('matches a table with units and gaps', () => {
  const result = JSON.parse(plan('--match measured.csv --field T --json').stdout);
  expect(result).toMatchObject({ format: 1, converged: true, parameter: 'Q', count: 3 });
  expect(result.value / 3e6).toBeCloseTo(1, 3);
});

test.each([
  ['--reach T=60degC@tpo', '--reach: There is no probe "tpo". Did you mean "top"?'],
  ['--match order.csv --field T', 'order.csv:3: time: The time is out of order.'],
  ['--reach T=60degC@top --range 1..2MW/m^3', '--reach: The target cannot be reached'],
])('%s is bad input', (flags, message) => {
  const { stdout, stderr, status } = plan(flags);
  expect(stderr).toContain(message);
  expect([status, stdout]).toEqual([2, '']);
});
