// Speaks to Slurm through its commands, never through a shell.
import { spawnSync } from 'node:child_process';
import { InputError } from '@thermolag/core';

/** Slurm's own default, for a cluster that does not show its configuration. */
const DEFAULT_ARRAY_LIMIT = 1001;

/** Options of sbatch that would take the jobs out of the sweep's hands, each with what to do instead. */
const RESERVED: readonly [RegExp, string][] = [
  [/^(-a|--ar(r(ay?)?)?(=|$))/, 'The sweep makes the arrays: use --chunk and --workers.'],
  [/^--wr(ap?)?(=|$)/, 'The sweep writes the script.'],
  [/^(-W|--wait)$/, 'The sweep waits by itself.'],
  [/^--test-only$/, 'It would submit nothing.'],
  [/^(-M|--clusters?(=|$))/, 'Set SLURM_CLUSTERS instead, so that squeue looks there too.'],
];

export function checkSbatchOptions(options: readonly string[]): void {
  if (options.length > 0 && !options[0].startsWith('-'))
    throw new InputError(`"${options[0]}" is not an option of sbatch.`, 'Give one problem file, and options after --.');
  for (const option of options) {
    const remedy = RESERVED.find(([pattern]) => pattern.test(option))?.[1];
    if (remedy) throw new InputError('This option cannot go to sbatch.', remedy, { key: option });
  }
}

/** Its standard output. */
function call(command: string, args: readonly string[]): string {
  // These variables would narrow what squeue lists.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')));
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    env,
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  if (status === 0) return stdout;
  const location = { key: '--slurm' };
  if (error) {
    const remedy = 'Start the sweep on a machine that submits to Slurm, or leave out --slurm.';
    throw new InputError(`${command} cannot be run (${error.message}).`, remedy, location);
  }
  const fault = `${command} failed: ${stderr.trim().split('\n').slice(0, 4).join('; ')}.`;
  throw new InputError(fault, 'Check the cluster and the options after --; the same command then resumes.', location);
}

/** The most tasks in one array, whose indices start at 0. */
export function arrayLimit(): number {
  let config: string;
  try {
    config = call('scontrol', ['show', 'config']);
  } catch {
    return DEFAULT_ARRAY_LIMIT;
  }
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_ARRAY_LIMIT);
  const limit = Math.min(size, Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? size));
  if (limit > 0) return limit;
  throw new InputError('This cluster allows no job arrays.', 'Run the sweep inside one job, without --slurm.', {
    key: '--slurm',
  });
}

/** Returns the job's id. */
export function submitArray(options: readonly string[], script: string, argument: string): string {
  const answer = call('sbatch', ['--parsable', ...options, script, argument]);
  const id = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
  if (id) return id;
  throw new InputError('sbatch submitted no job.', 'Check the options after --.', { key: '--slurm' });
}

/** The ids of the user's arrays that are queued or running, and whose script has this name. */
export function arraysOf(scriptName: string): string[] {
  const listing = call('squeue', ['--me', '--all', '--noheader', '--format=%F %o']);
  // A folder's name may hold a line break, so a job's entry may span lines.
  const entries = listing.split(/^(?=\d+ \/)/m).filter((entry) => entry.includes(`/${scriptName}`));
  return [...new Set(entries.map((entry) => entry.split(' ')[0]))];
}

/** Finds out before anything is written whether Slurm is installed here. */
export function checkCluster(): void {
  call('sbatch', ['--version']);
}
