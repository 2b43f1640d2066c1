import { Option, type Command } from 'commander';
import type { FitFlags } from '../fit/flags.js';
import { collect, collectAssignments, collectList, parseBudget, parseCount, parseTolerance } from '../flags.js';
import { addProblemFlags, epilogue, FILE } from '../usage.js';

const TRACES = `
Several traces: repeat --data, --probe or --columns. Each flag of a trace (those, and --field, --time-unit, --time-zero,
--baseline, --noise and --with) is given once for all traces, or once for each.`;

const EXAMPLES = [
  'thermolag fit film.yaml --data trace.csv --probe front --vary tauq,tauT --rank --out results',
  'thermolag fit flash.yaml --data shot.txt --time-unit ms --probe rear --vary a,Bi --normalize --free time-zero',
  'thermolag fit film.yaml --data front.csv --probe front --data rear.csv --probe rear --vary tauq,tauT',
  'thermolag fit film.yaml --data low.csv --with F=5J/m^2 --data high.csv --with F=20J/m^2 --probe front --vary G',
];

export function addFit(program: Command): void {
  const command = program
    .command('fit')
    .description('find parameters from measured traces, with their errors')
    .argument('<file>', FILE)
    .requiredOption('--data <table>', 'a text table of times and readings', collect)
    .requiredOption('--probe <name>', 'the probe at which they were taken', collect)
    .requiredOption('--vary <names>', 'the parameters to find, separated by commas', collectList)
    .option('--field <field>', 'what was measured (default: T)', collect)
    .option('--columns <time,signal>', 'counted from 1 (default: 1,2)', collect)
    .option('--time-unit <unit>', "where the column's heading names none (default: s)", collect)
    .option('--normalize', "also fit the signal's amplitude and baseline")
    .option('--free <list>', 'also fit any of amplitude, baseline and time-zero', collectList)
    .option('--time-zero <time>', "the table's time at the problem's t = 0, or its first guess (default: 0)", collect)
    .option('--baseline <value>', "the reading before time zero (default: the field's initial value)", collect)
    .option('--noise <value>', 'the standard deviation of a reading, to weigh traces against each other', collect)
    .option('--with <name=value,...>', "the parameters that differ in a trace's experiment", collect)
    .option(
      '--range <name=low..high>',
      "bounds, in place of the file's range; repeatable",
      collectAssignments('--range', 'tauq=1ps..20ps'),
    )
    .option('--rank', 'also fit with the lags set to zero, and rank Fourier, Cattaneo and dual-phase-lag by AIC')
    .option('--method <method>', 'a family (fdm) or a scheme (fdm/adaptive); by default the program picks')
    .option('--option <key=value>', 'a setting of the scheme; repeatable', collectAssignments('--option', 'cells=100'))
    .addOption(new Option('--tolerance <fraction>', 'of each solve').argParser(parseTolerance).default(1e-4, '1e-4'))
    .addOption(
      new Option('--budget <time>', 'return the best values so far after this long')
        .argParser(parseBudget)
        .default(1200, '20min'),
    )
    .option(
      '--iterations <count>',
      'return the best values so far after this many steps',
      parseCount('--iterations'),
      100,
    )
    .option('--out <folder>', 'write fit.csv, result.json and the report index.html there');
  addProblemFlags(command)
    .addHelpText('after', `${TRACES}\n${epilogue(EXAMPLES)}`)
    .action(async (file: string, flags: FitFlags) => (await import('../fit/run.js')).fitCommand(file, flags));
}
