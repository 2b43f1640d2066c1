// Runs the built program in a folder of its own, as a user does.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const PROGRAM = fileURLToPath(new URL('../bin/thermolag.js', import.meta.url));

export const GOLD_FILM = readFileSync(
  new URL('../../../packages/benchmarks/cases/gold-film.yaml', import.meta.url),
  'utf8',
);

export function workspace(files: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'thermolag-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return {
    folder,
    read: (file: string) => readFileSync(join(folder, file), 'utf8'),
    thermolag: (line: string) =>
      spawnSync(process.execPath, [PROGRAM, ...line.split(' ').filter(Boolean)], {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 2 ** 26,
      }),
  };
}

/** T = 300 K + x (1 − x) K/m². */
export const STEADY = `
format: 1
title: A <b>steady</b> bar
materials: { bar: { conductivity: 1 } }
geometry: { shape: slab, layers: [{ material: bar, thickness: 1 m }] }
sources: [{ type: volume, power: 2 }]
boundaries: { x-min: { temperature: 300 K }, x-max: { temperature: 300 K } }
output: { probes: { '=mid, "<script>"': [0.5 m], quarter: [0.25 m] } }
`;

export const PLUGIN = `
import { setTimeout as pause } from 'node:timers/promises';
const base = { interfaceVersion: 1, whyNot: () => undefined };
const flat = (errorEstimate) => () => ({ at: () => ({ T: 301 }), errorEstimate, stats: { unknowns: 1, steps: 0 } });
console.log('a plugin that talks');
export default [
  { ...base, id: 'toy/boastful', solve: flat(1e-9) },
  { ...base, id: 'toy/modest', solve: flat(0.5) },
  { ...base, id: 'toy/refusing', whyNot: () => 'it is a toy', solve: flat(0) },
  { ...base, id: 'toy/throwing', solve() { throw new Error('lost the mesh'); } },
  { ...base, id: 'toy/endless', async solve(problem, resolution, run) { for (;;) run.progress(await pause(20, 0)); } },
];
`;
