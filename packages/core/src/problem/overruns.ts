/**
 * The warnings of tables that were read past their ends, at some temperature or damage. An iteration tries states far
 * from the solution, so a solver says which reads count. Until it does, all of them do.
 */
export class Overruns {
  private readonly tried = new Set<string>();
  private readonly accepted = new Set<string>();

  get warnings(): string[] {
    return [...new Set([...this.accepted, ...this.tried])];
  }

  note(warning: string): void {
    this.tried.add(warning);
  }

  /** The reads since the last call were of a state that has been given up. */
  discard(): void {
    if (this.tried.size > 0) this.tried.clear();
  }

  /** The reads since the last call were of the solution. */
  accept(): void {
    if (this.tried.size > 0) for (const warning of this.tried) this.accepted.add(warning);
  }

  /** Returns the warnings, and forgets them. */
  take(): string[] {
    const { warnings } = this;
    this.tried.clear();
    this.accepted.clear();
    return warnings;
  }
}
