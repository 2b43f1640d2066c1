export const EXIT = {
  done: 0,
  bug: 1,
  badInput: 2,
  notCovered: 3,
  notConverged: 4,
  checkFailed: 5,
  nothingChecked: 6,
} as const;

/** A plugin is at fault, and the program's stack would say nothing about it. */
export class PluginError extends Error {
  override readonly name = 'PluginError';

  /** `reason` is a clause: "its solve threw ...". */
  constructor(
    method: string,
    readonly reason: string,
  ) {
    super(`The plugin ${method} failed: ${reason.replace(/\.$/, '')}.`);
  }
}

/** Errors are told apart by name, since a plugin brings its own copy of core. */
export function exitStatusOf(error: unknown): number {
  switch (error instanceof Error && error.name) {
    case 'InputError':
      return EXIT.badInput;
    case 'UnsupportedError':
      return EXIT.notCovered;
    case 'SolveError':
      return EXIT.notConverged;
    default:
      return EXIT.bug;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
