// The lesion, series and breakdowns, from the solve to the files.
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { workspace } from './program.js';

/** Its heat capacity turns negative at 400 K, which it reaches at t = 5 s. */
const RUNAWAY = `
format: 1
materials:
  wax:
    conductivity: 1000
    heatCapacity: '= T < 400 ? 1 : -1'
    melting: { temperature: 320 K, halfWidth: 5 K, latentHeat: 100 }
    damage: { frequencyFactor: 1, activationEnergy: 1e-9 }
geometry: { shape: slab, layers: [{ material: wax, thickness: 1 m }] }
initial: { temperature: 300 K }
sources: [{ type: volume, power: 40 }]
time: { end: 8 s }
output: { times: [2 s, 4 s, 6 s, 8 s], probes: { front: [0 m] } }
`;

/** Stays at 300 K, and breaks down at 0.6 ps if asked to go further. */
const FRAGILE = `
const at = () => ({ T: 300 });
export default {
  id: 'fragile', interfaceVersion: 1, whyNot: () => undefined,
  solve({ time }) {
    if (time.end < 6e-13) return { at, errorEstimate: 0, stats: { unknowns: 1, steps: 0 } };
    throw Object.assign(new Error('It snapped.'), { name: 'SolveError', kind: 'diverged', time: 6e-13 });
  },
};
`;

const { thermolag, read } = workspace({ 'runaway.yaml': RUNAWAY, 'fragile.mjs': FRAGILE });
const rowsOf = (file) => Papa.parse(read(file), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

test('the lesion under a laser is printed, stored and drawn', () => {
  const { status, stdout } = thermolag('run tissue-laser-damage --tolerance 1e-2 --out laser');
  expect(status).toBe(0);
  expect(stdout).toMatch(/damage ≥ 1 +120 s +3\.3\d mm +2\.3\d mm +\S+ mm³/);
  const { time, damage, cem43 } = JSON.parse(read('laser/result.json')).lesion;
  expect([time, damage.depth, damage.radius]).toEqual([120, expect.closeTo(3.3e-3, 4), expect.closeTo(2.4e-3, 4)]);
  expect(cem43.volume).toBeGreaterThan(damage.volume);
  const html = read('laser/index.html');
  expect(html).toContain('<td>cem43 ≥ 240 min</td>');
  expect(html).not.toMatch(/NaN|undefined/);
  for (const figure of ['map-T', 'map-damage', 'profile-T-r']) expect(html).toContain(read(`laser/${figure}.svg`));
});

test('a run that breaks down says why, and writes everything up to then', () => {
  const { status, stdout, stderr } = thermolag('run runaway.yaml --tolerance 1e-2 --out broken --vtk');
  expect(status).toBe(4);
  expect(stderr).toMatch(/error: .*broke down.*heat ?capacity/i);
  expect(stdout).toContain('meltDepth (m)');
  const result = JSON.parse(read('broken/result.json'));
  expect(result).toMatchObject({ converged: false, times: [2, 4], lesion: { time: 4, damage: { volume: 1 } } });
  expect(rowsOf('broken/probes.csv').map((row) => row['meltDepth (m)'])).toEqual(result.series.meltDepth);
  expect(read('broken/field.pvd').match(/timestep="\d"/g)).toEqual(['timestep="2"', 'timestep="4"']);
  const html = read('broken/index.html');
  for (const figure of ['series-meltDepth', 'profile-T']) expect(html).toContain(read(`broken/${figure}.svg`));
  expect(html).not.toMatch(/NaN|undefined|Infinity/);
});

test('in a comparison, a method that breaks down is measured and drawn as far as it got', () => {
  const { status, stdout } = thermolag('compare --plugin fragile.mjs --methods fragile,analytic --out both');
  expect(status).toBe(0);
  expect(stdout).toMatch(/fragile +1e\+0 .*broke down after 500 fs[^]*It snapped/);
  const lastTimes = Object.fromEntries(rowsOf('both/probes.csv').map((row) => [row.method, row['time (s)']]));
  expect(lastTimes).toEqual({ fragile: 5e-13, analytic: 2e-12 });
  expect(read('both/profile-T.svg')).toMatch(/t = 2 ps[^]*>fragile<|>fragile<[^]*t = 2 ps/);
  expect(read('both/index.html')).not.toMatch(/NaN|undefined|Infinity/);
});
