import { solve, type Problem, type Progress, type Solution, type SolveSettings } from '@thermolag/core';
import { formatDuration, formatError } from './text/numbers.js';

/** In milliseconds: the silence at the start, and the time between lines. */
const PACE = { terminal: { first: 700, next: 100 }, log: { first: 3000, next: 10_000 } };
const CLEAR_LINE = '\r\u001B[K';

interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** Speaks on long work only: on a terminal in one line that it rewrites, elsewhere in a line now and then. */
export class ProgressLine {
  private readonly start = performance.now();
  private readonly pace;
  private due: number;
  private isShowing = false;

  constructor(private readonly stream: Stream) {
    this.pace = stream.isTTY ? PACE.terminal : PACE.log;
    this.due = this.start + this.pace.first;
  }

  update({ method, level, fraction, errorEstimate }: Progress): void {
    this.say(() => {
      const error = errorEstimate === null ? '' : `, error so far ${formatError(errorEstimate)}`;
      return `${method}: level ${level}, ${Math.floor(100 * fraction)} % done${error}`;
    });
  }

  /** The text is asked for only when a line is due. */
  say(text: () => string): void {
    const now = performance.now();
    if (now < this.due) return;
    this.due = now + this.pace.next;
    const line = `${text()}, ${formatDuration((now - this.start) / 1000)}`;
    this.isShowing = Boolean(this.stream.isTTY);
    this.stream.write(this.isShowing ? CLEAR_LINE + line.slice(0, (this.stream.columns || 80) - 1) : `${line}\n`);
  }

  clear(): void {
    if (this.isShowing) this.stream.write(CLEAR_LINE);
  }
}

export async function solveWithProgress(problem: Problem, settings: SolveSettings): Promise<Solution> {
  const line = new ProgressLine(process.stderr);
  try {
    return await solve(problem, { ...settings, onProgress: (progress) => line.update(progress) });
  } finally {
    line.clear();
  }
}
