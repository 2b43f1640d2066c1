import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STEADY, workspace } from './program.js';

const { folder, read, thermolag } = workspace({
  'bar.yaml': STEADY,
  'other.yaml': STEADY.replace('power: 2', 'power: 3'),
});
const trained = thermolag('run bar.yaml --method pinn --tolerance 1e-2 --out first');

test('a run saves its network, and its report shows the loss', () => {
  expect(trained.status).toBe(0);
  expect(JSON.parse(read('first/network.json')).format).toBe(1);
  expect(read('first/index.html')).toContain(read('first/loss-pinn-flux.svg'));
  expect(read('first/loss-pinn-flux.svg')).toContain('>training 2<');
});

test('--network evaluates it, and says when that falls short', () => {
  const { status, stdout } = thermolag(
    'run bar.yaml --network first/network.json --option train=no --tolerance 1e-6 --json',
  );
  expect(status).toBe(4);
  expect(JSON.parse(stdout).probes).toEqual(JSON.parse(read('first/result.json')).probes);
});

test.each([
  [
    'other.yaml --network first/network.json',
    /first\/network.json: This network was trained on another problem: sources\[0\]/,
  ],
  ['bar.yaml --network cut.json', /cut.json: This network file is damaged/],
  ['bar.yaml --network first/netwrk.json', /--network: There is no file .* Did you mean/],
  ['bar.yaml --network first/network.json --method fdm', /fdm trains no network/],
])('run %s is bad input', (line, message) => {
  writeFileSync(join(folder, 'cut.json'), read('first/network.json').slice(0, 2000));
  const { status, stderr } = thermolag(`run ${line}`);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
