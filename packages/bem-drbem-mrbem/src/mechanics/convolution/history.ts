// The fields at the inner points through time: the loads go to the frequencies, and the responses come back.
import type { Frequency, Sampling } from '@thermolag/core/internal';
import { addScaled } from '@thermolag/core/potential';
import { complex, type ComplexVector } from '@thermolag/linalg';
import type { Loads } from './loads.js';
import { wavesAt, type Medium } from './medium.js';
import type { Effort } from './rule.js';
import type { Events, Span } from './spans.js';

/** What convolution quadrature does with one span, or a steady problem with its one state. */
export interface Transform {
  readonly end: number;
  readonly step: number;
  readonly frequencies: readonly Frequency[];
  readonly readings: readonly Sampling[];
  interpolation(time: number): Omit<Sampling, 'time'>;
}

const ONE: ComplexVector = { re: Float64Array.of(1), im: Float64Array.of(0) };

export const STEADY: Transform = {
  end: Infinity,
  step: Infinity,
  frequencies: [{ s: complex.of(0), analysis: ONE, synthesis: ONE }],
  readings: [{ time: 0, first: 0, weights: [1] }],
  interpolation: () => ({ first: 0, weights: [1] }),
};

export function transformOf({ end, quadrature }: Span, { breaks, jumps }: Events): Transform {
  return {
    end,
    step: quadrature.step,
    frequencies: quadrature.frequencies(),
    readings: quadrature.readings(breaks),
    interpolation: (time) => quadrature.interpolation(time, jumps),
  };
}

/** Frequencies above these multiples of 1/step carry little: the first for layers, the second for waves. */
const HIGHEST = { layer: 6, wave: 1.2 };

export function effortOf(medium: Medium, { step }: Transform, digits: number): Effort {
  const wavenumbers = (multiple: number): number[] =>
    wavesAt(medium, complex.of(multiple / step)).map((square) => Math.sqrt(complex.abs(square)));
  const layer = 1 / Math.max(1, ...wavenumbers(HIGHEST.layer).slice(1, medium.isotropic ? 3 : 2));
  return { digits, layer, wavenumber: medium.isotropic ? wavenumbers(HIGHEST.wave)[2] : 0 };
}

export function sampled({ readings }: Transform, loadsAt: (time: number) => Loads): Loads[] {
  const samples: Loads[] = [];
  for (const { time, first, weights } of readings) {
    const { data, swelling } = loadsAt(time);
    weights.forEach((weight, i) => {
      samples[first + i] ??= { data: new Float64Array(data.length), swelling: new Float64Array(swelling.length) };
      addScaled(samples[first + i].data, weight, data);
      addScaled(samples[first + i].swelling, weight, swelling);
    });
  }
  return samples;
}

export function analysed({ analysis }: Frequency, samples: readonly Loads[]): ComplexVector {
  const [re, im] = [analysis.re, analysis.im].map((weights) => {
    const sum = new Float64Array(samples[0].data.length);
    samples.forEach(({ data }, i) => addScaled(sum, weights[i], data));
    return sum;
  });
  return { re, im };
}

export function synthesised({ frequencies }: Transform, responses: readonly ComplexVector[]): Float64Array[] {
  return Array.from(frequencies[0].synthesis.re, (_, sample) => {
    const sum = new Float64Array(responses[0].re.length);
    frequencies.forEach(({ synthesis }, i) => {
      addScaled(sum, synthesis.re[sample], responses[i].re);
      addScaled(sum, -synthesis.im[sample], responses[i].im);
    });
    return sum;
  });
}
