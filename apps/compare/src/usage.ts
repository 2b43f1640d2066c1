// The flags and help texts that the commands share.
import { Option, type Command } from 'commander';
import { collect, collectAssignments, parseBudget, parseTolerance } from './flags.js';

export const FILE = 'a problem file (YAML or JSON), or the name of a benchmark such as gold-film';

const EXIT_STATUSES = `Exit status:
  0  done
  2  bad input
  3  the method does not cover the problem
  4  the tolerance was not reached; the result, if there is one, is still printed and written`;

export function epilogue(examples: readonly string[], statuses = EXIT_STATUSES): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}\n`).join('')}\n${statuses}`;
}

export function addProblemFlags(command: Command): Command {
  return command
    .option('--set <name=value>', 'change a parameter of the file; repeatable', collectAssignments('--set', 'tauq=4ps'))
    .option('--plugin <module>', 'add the solvers that a file or a package exports by default; repeatable', collect)
    .option('--json', 'print JSON, in SI, and nothing else');
}

export function addSolveFlags(command: Command, budget: Option): Command {
  const tolerance = new Option('--tolerance <fraction>', "the largest error, relative to each field's largest change");
  command
    .addOption(tolerance.argParser(parseTolerance).default(1e-3, '1e-3'))
    .addOption(budget.argParser(parseBudget))
    .option(
      '--option <key=value>',
      'a setting of the scheme, as `thermolag methods` lists them; repeatable',
      collectAssignments('--option', 'cells=100'),
    )
    .option('--out <folder>', 'write probes.csv, result.json and the report index.html there');
  return addProblemFlags(command);
}
