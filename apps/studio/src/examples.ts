interface Example {
  readonly name: string;
  readonly title: string;
  readonly group: string;
  readonly text: string;
  readonly files: Readonly<Record<string, string>>;
}

/** The bundler fills these in from @thermolag/benchmarks. */
declare const EXAMPLES: readonly Example[];
declare const SAMPLE_TRACE: string;

export const examples = EXAMPLES;

/** It opens first, and has a trace to try the fit on. */
export const FIRST = { example: 'gold-film', trace: SAMPLE_TRACE, vary: ['tauq', 'tauT'] };
