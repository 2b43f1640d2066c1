import { Option, type Command } from 'commander';
import { collect, parseCount } from '../flags.js';
import type { SweepFlags } from '../sweep/command.js';
import { addSolveFlags, epilogue, FILE } from '../usage.js';

const EXAMPLES = [
  'thermolag sweep gold-film --vary tauq=2,4,8ps --vary tauT=10ps:1ns:9:log --out lags',
  'thermolag sweep film.yaml --points samples.csv --workers 4',
  'thermolag sweep film.yaml --vary F=5:20J/m^2:400 --slurm -- --partition=short --time=30',
];

export function addSweep(program: Command): void {
  const command = program
    .command('sweep')
    .description('solve a problem over a grid or list of parameter values')
    .usage('[options] <file> [-- sbatch options]')
    .argument('<file>', FILE)
    .argument('[sbatch...]', 'with --slurm, whatever follows -- goes to sbatch')
    .option(
      '--vary <name=values>',
      'an axis of the grid: 2,4,8ps or FROM:TO:COUNT[:log], or a name alone for its range; repeatable',
      collect,
    )
    .option('--points <table>', 'a CSV file with a column for each parameter and a row for each point')
    .option('--method <method>', 'a family (fdm) or a scheme (fdm/explicit); by default the program picks');
  const budget = new Option('--budget <time>', 'the time that each point gets').default(1200, '20min');
  addSolveFlags(command, budget)
    .option(
      '--workers <count>',
      "threads, by default one for each core; with --slurm, an array's tasks at once",
      parseCount('--workers'),
    )
    .option('--retry', 'solve again the stored points that failed or did not converge')
    .option('--slurm', 'solve the points as Slurm job arrays')
    .option(
      '--chunk <count>',
      'with --slurm, the points of each task; by default they fill one array of up to 100 tasks',
      parseCount('--chunk'),
    )
    .option('--no-wait', 'with --slurm, submit and return; the same command later collects the table')
    .addHelpText('after', epilogue(EXAMPLES))
    .action(async (file: string, sbatch: string[], flags: SweepFlags) => {
      const { sweepCommand } = await import('../sweep/command.js');
      await sweepCommand(file, sbatch, flags);
    });
  command.options.find(({ long }) => long === '--out')!.description =
    'keeps the points, sweep.csv and the report, and resumes from them; by default NAME-sweep';

  // What each task of a job array runs.
  program
    .command('sweep-task <submission> <task>', { hidden: true })
    .action(async (submission: string, task: string) => {
      const { runTask } = await import('../sweep/slurm/task.js');
      await runTask(submission, Number(task));
    });
}
