// What the tests of sweeps share.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import Papa from 'papaparse';
import { PROGRAM } from './program.js';

/** T = 300 K + Q x (1 − x) / 2k. */
export const BAR = `
format: 1
title: A <b>swept</b> bar
parameters: { k: 1 W/(m K), Q: { value: 8 W/m^3, range: [4 W/m^3, 12 W/m^3] }, T0: 300 K, cold: 0 degC }
materials: { bar: { conductivity: = k } }
geometry: { shape: slab, layers: [{ material: bar, thickness: 1 m }] }
sources: [{ type: volume, power: = Q }]
boundaries: { x-min: { temperature: = T0 }, x-max: { temperature: = T0 } }
output: { probes: { '=mid<script>': [0.5 m] } }
`;

export const MIDDLE = "'=mid<script> T (K)";

/** Solves BAR and logs each Q that it finishes. It misbehaves at some, and waits from 20 up while a file `hold` exists. */
export const MOODY = `
import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
const beside = (name) => new URL(name, import.meta.url);
export default {
  id: 'moody', interfaceVersion: 1,
  whyNot: ({ parameters }) => (parameters.Q.value === 1 ? 'it dislikes 1' : undefined),
  async solve({ parameters: { Q: { value: Q }, k } }) {
    console.log('a plugin that talks');
    if (Q === 2) throw new Error('lost the mesh');
    if (Q === 3) process.exit(7);
    if (Q === 5) for (;;);
    while (Q >= 20 && existsSync(beside('hold'))) await pause(20, writeFileSync(beside('holding'), ''));
    appendFileSync(beside('solved'), Q + '\\n');
    const at = ([x]) => ({ T: 300 + (Q * x * (1 - x)) / (2 * k.value) });
    return { at, errorEstimate: Q === 4 ? 0.5 : 0, stats: { unknowns: 1, steps: 0 } };
  },
};
`;

export function rowsOf(csv: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
}

/** Starts the program, for a test that acts while it runs. */
export function start(folder: string, args: readonly string[]) {
  const child = spawn(process.execPath, [PROGRAM, ...args], { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  const run = { child, stderr: '', ended: once(child, 'close') };
  child.stderr.on('data', (text) => (run.stderr += text));
  return run;
}

export async function until(isSo: () => boolean): Promise<void> {
  while (!isSo()) await pause(20);
}
