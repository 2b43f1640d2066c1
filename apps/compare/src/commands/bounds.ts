import { Option, type Command } from 'commander';
import { collectRanges, parseProbabilities, type BoundsFlags } from '../bounds/flags.js';
import { collectList, parseCount } from '../flags.js';
import { addSolveFlags, epilogue, FILE } from '../usage.js';

const EXAMPLES = [
  'thermolag bounds tissue-pulses --out results',
  'thermolag bounds gold-film --range tauq=4ps..12ps --range tauT=10% --quantiles --sobol',
  'thermolag bounds skin.yaml --vary I0,w0 --quantiles 1%,99% --samples 1024 --json',
];

export function addBounds(program: Command): void {
  const command = program
    .command('bounds')
    .description('find the least and the greatest results over the ranges of the parameters')
    .argument('<file>', FILE)
    .option(
      '--range <name=range>',
      'give a parameter a range, as 4ps..12ps or as a spread of 5%; repeatable',
      collectRanges,
    )
    .option('--vary <names>', 'vary only these, separated by commas; by default all that have a range', collectList)
    .addOption(
      new Option('--quantiles [list]', 'also give these quantiles, for parameters that are uniform over their ranges')
        .preset('5%,50%,95%')
        .argParser(parseProbabilities),
    )
    .option('--sobol', "also give each parameter's share of the variance")
    .option('--samples <count>', 'for --quantiles and --sobol (default: 256)', parseCount('--samples'))
    .option('--seed <number>', 'another scrambling of the samples (default: 0)', parseCount('--seed', 0))
    .option('--intervals', 'insist on interval arithmetic, which by default runs where it applies and is quick')
    .option('--no-intervals', 'leave out interval arithmetic')
    .option('--method <method>', 'a family (fdm) or a scheme (fdm/explicit); by default the program picks');
  const budget = new Option('--budget <time>', 'return the bounds so far after this long').default(1200, '20min');
  addSolveFlags(command, budget)
    .addHelpText('after', epilogue(EXAMPLES))
    .action(async (file: string, flags: BoundsFlags) => {
      const { boundsCommand } = await import('../bounds/command.js');
      await boundsCommand(file, flags);
    });
}
