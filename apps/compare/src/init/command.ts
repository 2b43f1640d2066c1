import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { benchmarkNames } from '@thermolag/benchmarks';
import { print } from '../output/print.js';
import { formatTable } from '../text/table.js';
import { quoted } from '../text/shell.js';
import { createFiles, holds } from './create.js';
import { EXAMPLES, findExample } from './examples.js';

const COMMAND_IN_COMMENT = /(?<=^# +)thermolag .*/gm;

function listExamples(): void {
  const rows = [...EXAMPLES].map(([name, { text }]) => [`  ${name}`, text.match(/^title: (.*)/m)![1]]);
  print(`\`thermolag init EXAMPLE\` writes a commented problem file:\n\n${formatTable(rows, () => 'left')}\n`);
  const names = benchmarkNames.join(', ').replace(/(.{1,76})(?: |$)/g, '\n  $1');
  print(`It also copies a benchmark:\n${names}`);
}

/** A path as it is typed in a command. */
function typed(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  return /^[\w./:\\-]+$/.test(word) ? word : quoted(word);
}

/** The command, with each of the example's files where `pathOf` says that it is. */
function relocate(command: string, pathOf: ReadonlyMap<string, string>): string {
  return command.replace(/\S+/g, (word) => (pathOf.has(word) ? typed(pathOf.get(word)!) : word));
}

function isFolder(path: string): boolean {
  return /[/\\]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());
}

export async function initCommand(name: string | undefined, place: string | undefined): Promise<void> {
  if (name === undefined) return listExamples();
  const { text, companions = {} } = await findExample(name);
  const original = `${name}.yaml`;
  const path = !place || isFolder(place) ? join(place ?? '', original) : place;
  const beside = (file: string): string => join(dirname(path), file);

  // The file's own comments are read in its folder, and what is printed is read in this one.
  const renamed = new Map([[original, basename(path).replace(/[\r\n]/g, '?')]]);
  const paths = new Map([[original, path], ...Object.keys(companions).map((file) => [file, beside(file)] as const)]);
  const files = [
    {
      path,
      text: text.replace(COMMAND_IN_COMMENT, (command) => relocate(command, renamed)),
      remedyIfTaken: `Name another file or a folder: thermolag init ${name} FILE`,
    },
    ...Object.entries(companions)
      .filter(([file, content]) => !holds(beside(file), content))
      .map(([file, content]) => ({
        path: beside(file),
        text: content,
        remedyIfTaken: `Name another folder: thermolag init ${name} FOLDER/`,
      })),
  ];
  createFiles(files);

  const commands = text.match(COMMAND_IN_COMMENT) ?? [
    `thermolag methods ${original}`,
    `thermolag run ${original} --out results`,
  ];
  print(`Wrote ${files.map((file) => file.path).join(' and ')}. Next:\n`);
  for (const command of commands) print(`  ${relocate(command, paths)}`);
}
