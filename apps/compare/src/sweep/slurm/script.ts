import { quoted } from '../../text/shell.js';

/**
 * Runs `command` with the number of the task: its index in the array, plus the script's argument. Sbatch looks for
 * directives only before the first command, so a name that holds a line break cannot add one.
 */
export function batchScript(command: readonly string[]): string {
  return `#!/bin/sh
# A task of a thermolag sweep, format 1.
exec ${command.map(quoted).join(' ')} "$(($1 + SLURM_ARRAY_TASK_ID))"
`;
}

/** Sbatch expands % in the name of a log, and nothing at all in one with a backslash. Such a log goes to its default place. */
export function logOptions(folder: string): string[] {
  return folder.includes('\\') ? [] : [`--output=${folder.replaceAll('%', '%%')}/%A_%a.log`];
}
