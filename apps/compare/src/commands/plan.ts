import { Option, type Command } from 'commander';
import { collect } from '../flags.js';
import type { PlanFlags } from '../plan/flags.js';
import { addSolveFlags, epilogue, FILE } from '../usage.js';

const EXAMPLES = [
  'thermolag plan tissue-laser-damage --vary I --reach damage=1@surface,oblique --spare damage=1@axis',
  'thermolag plan skin-burn --vary q0 --spare T=44degC@basal --range 0.1..20kW/m^2',
  'thermolag plan gold-melting --vary F --melt',
  'thermolag plan tissue-laser-damage --vary I --set I=0.5MW/m^2 --match results/probes.csv',
];

const CONDITIONS = `
A condition is FIELD=LEVEL@PROBE,... with the field damage or cem43, when the time ends, or T, Te or Tb, at its peak
over all time. The search starts from the parameter's value in the file, or from --set.`;

export function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .description('find the intensity, exposure or other parameter that has a wanted effect')
    .argument('<file>', FILE)
    .requiredOption('--vary <name>', 'the parameter to find')
    .option('--reach <condition>', 'a level that these probes must reach; repeatable', collect)
    .option('--spare <condition>', 'a level that these probes must not pass; repeatable', collect)
    .addOption(new Option('--melt', 'find where the body starts to melt').conflicts(['reach', 'spare', 'match']))
    .addOption(
      new Option('--match <table>', 'come closest to the values in a table laid out like probes.csv').conflicts([
        'reach',
        'spare',
      ]),
    )
    .option('--field <field>', 'with --match, the field whose columns are matched (default: damage)')
    .option('--range <low..high>', 'the values to search (default: 1000 times less to 1000 times more than the start)')
    .option('--method <method>', 'a family (fdm) or a scheme (fdm/explicit); by default the program picks');
  const budget = new Option('--budget <time>', 'return the best value so far after this long').default(1200, '20min');
  addSolveFlags(command, budget)
    .addHelpText('after', `${CONDITIONS}\n${epilogue(EXAMPLES)}`)
    .action(async (file: string, flags: PlanFlags) => (await import('../plan/command.js')).planCommand(file, flags));
  command.options.find(({ long }) => long === '--tolerance')!.description =
    'the largest error of the value found, relative to it';
}
