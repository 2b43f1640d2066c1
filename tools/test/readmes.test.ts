import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, test, vi } from 'vitest';
import { workspace } from '../../apps/compare/test/program.js';
import { root } from '../packaging/workspace.mjs';
import { blocksOf, examplesOf, libraries } from './readme.js';

/** Runs an example on the packages' source, in a folder that holds `files`. */
async function outputOf(code: string, files: Record<string, string> = {}) {
  const [folder, before] = [mkdtempSync(join(tmpdir(), 'thermolag-')), process.cwd()];
  for (const [name, text] of Object.entries({ ...files, 'example.ts': code })) writeFileSync(join(folder, name), text);
  let output = '';
  const log = vi.spyOn(console, 'log').mockImplementation((...values) => (output += `${format(...values)}\n`));
  process.chdir(folder);
  try {
    await import(join(folder, 'example.ts'));
    return output;
  } finally {
    process.chdir(before);
    log.mockRestore();
    rmSync(folder, { recursive: true });
  }
}

test.each(libraries())('the README of $name has an example that prints what it says', async ({ dir }) => {
  const examples = examplesOf(dir);
  expect(examples, 'Add a complete `js` block, and then a `text` block with what it prints.').not.toEqual([]);
  for (const { code, prints } of examples) expect(await outputOf(code)).toEqual(prints || expect.stringMatching(/\S/));
});

const film = blocksOf(root).find(({ language }) => language === 'yaml')!.text;
const { thermolag, read } = workspace({ 'problem.yaml': film });

test("the root README's problem file and library example solve to the same temperatures", async () => {
  const { status, stdout } = thermolag('run problem.yaml --method analytic --tolerance 1e-7 --json');
  expect(status).toBe(0);
  const exact = JSON.parse(stdout).probes.front.T;

  const [{ code }] = examplesOf(root);
  const text = code.includes('const yamlText') ? '' : `const yamlText = ${JSON.stringify(film)};\n`;
  const output = await outputOf(`${text}${code}\nconsole.log(JSON.stringify(solution));`, { 'film.yaml': film });
  expect(output).toMatch(/^true/);
  const { converged, probes } = JSON.parse(output.trimEnd().split('\n').at(-1)!);
  expect(converged).toBe(true);
  expect(probes.front.T).toEqual(exact.map((T: number) => expect.closeTo(T, 3)));
});

test("the commands in the program's README end in a report", () => {
  const lines = blocksOf(join(root, 'apps/compare')).flatMap(({ text }) => text.match(/(?<=^thermolag ).*/gm) ?? []);
  for (const line of lines) expect(thermolag(line).status, line).toBe(0);
  expect(read('results/index.html')).toContain('<svg');
});
