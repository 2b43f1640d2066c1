import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleNames, nextCommands } from './examples.js';
import { workspace } from './program.js';

const { thermolag, read, folder } = workspace();

test.each([...exampleNames, 'gold-film'])('every command that init gives for %s succeeds', (name) => {
  const commands = nextCommands(thermolag(`init ${name}`).stdout);
  expect(commands).not.toEqual([]);
  for (const command of commands) expect(thermolag(command).status, command).toBe(0);
});

test.each([
  ['metal-film', 'run', (text) => text.replace('# boundaries:', 'boundaries:')],
  ['metal-film', 'bounds', (text) => text],
  ['two-temperature', 'run', (text) => text.replace('3.15 W/(m K)', '0')],
  ['tissue', 'run', (text) => text.replace(/# Add `(.*)`.*/, '$1')],
  ['tissue', 'run', (text) => text.replace('0.002 1/s', text.match(/write the rate as (.*)\./)[1])],
  ['laser-flash', 'run', (text) => text],
  ['outline', 'run', (text) => text.replace(/^# (?=initial|time)/gm, '').replace('K) }', 'K), heatCapacity: 3.6e6 }')],
])('what a comment of %s suggests works with %s (%#)', (name, command, edit) => {
  thermolag(`init ${name} original/`);
  writeFileSync(join(folder, 'edited.yaml'), edit(read(`original/${name}.yaml`)));
  const { status, stderr } = thermolag(`${command} edited.yaml`);
  expect(status, stderr).toBe(0);
});
