import { Option, type Command } from 'commander';
import type { CheckFlags } from '../check/command.js';
import { collectList, parseBudget, parseTolerance } from '../flags.js';
import { epilogue } from '../usage.js';

const EXAMPLES = [
  'thermolag check ./my-solver.mjs',
  'thermolag check @my-lab/solver --only order,energy --json',
  'thermolag check fdm/adaptive --tolerance 1e-5',
];

const STATUSES = `Exit status:
  0  some checks passed, and none failed
  2  bad input
  5  a check failed, or the plugin did not load
  6  nothing could be checked: each check was refused or did not converge`;

export function addCheck(program: Command): void {
  const tolerance = new Option('--tolerance <fraction>', 'what is asked of each solve');
  const budget = new Option('--budget <time>', 'the time that each solve gets');
  program
    .command('check')
    .description('put a plugin or a built-in method through the conformance suite')
    .argument('<module>', "a plugin's file, folder or package name, or a method's id")
    .option('--only <list>', 'checks, or groups such as energy, separated by commas; by default all', collectList)
    .option('--methods <list>', 'of its families and schemes, separated by commas; by default all', collectList)
    .addOption(tolerance.argParser(parseTolerance).default(1e-3, '1e-3'))
    .addOption(budget.argParser(parseBudget).default(10, '10s'))
    .option('--json', 'print JSON and nothing else')
    .addHelpText('after', epilogue(EXAMPLES, STATUSES))
    .action(async (module: string, flags: CheckFlags) =>
      (await import('../check/command.js')).checkCommand(module, flags),
    );
}
