export const EXIT = { done: 0, bug: 1, badInput: 2, notCovered: 3, notConverged: 4 } as const;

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
