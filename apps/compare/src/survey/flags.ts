// The flags that `compare` has for --all.
import { InputError } from '@thermolag/core';
import type { Command } from 'commander';
import { collect, collectList, type SolveFlags } from '../flags.js';

export interface SurveyFlags extends Omit<SolveFlags, 'budget'> {
  /** Only where the user gives one. */
  readonly budget?: number;
  readonly methods?: readonly string[];
  readonly all?: boolean;
  readonly quick?: boolean;
  readonly data?: readonly string[];
  readonly probe?: readonly string[];
  readonly vary?: readonly string[];
}

const OF_A_FIT = ['data', 'probe', 'vary'] as const;

export function addSurveyFlags(command: Command): Command {
  return command
    .option('--all', 'measure work, precision and orders over a range of tolerances; without files, on every benchmark')
    .option('--quick', 'the same within ten minutes: fewer benchmarks and tolerances, and shorter budgets')
    .option('--data <table>', 'with --all, fit this trace with each family', collect)
    .option('--probe <name>', 'the probe at which it was taken', collect)
    .option('--vary <names>', 'the parameters to fit, separated by commas', collectList);
}

/** Whether the flags ask for a survey. Throws where they do not go together. */
export function isSurvey(files: readonly string[], flags: SurveyFlags): boolean {
  const refuse = (key: string, fault: string, remedy: string): never => {
    throw new InputError(fault, remedy, { key: `--${key}` });
  };
  const [given, lacking] = [true, false].map((has) => OF_A_FIT.find((key) => has === (flags[key] !== undefined)));
  if (!flags.all && !flags.quick)
    return given ? refuse(given, 'It goes with --all.', 'Add that, or use `thermolag fit`.') : false;
  if (flags.option) refuse('option', '--all runs each scheme with its own settings.', 'Leave out one of the two.');
  if (flags.set && files.length === 0)
    refuse('set', 'The benchmarks do not share their parameters.', 'Name a problem.');
  if (given && lacking) refuse(lacking, `A fit needs it, with --${given}.`, 'Give --data, --probe and --vary.');
  if (given && files.length !== 1) refuse(given, 'A trace belongs to one problem.', 'Name exactly one.');
  return true;
}
