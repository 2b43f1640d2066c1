// The stretches of time from 0 that are each solved in equal steps. Early outputs get shorter ones of their own.
import type { Problem, Resolution } from '@thermolag/core';
import { ConvolutionQuadrature, landmarksInTime, range, sameTime } from '@thermolag/core/internal';
import { moduliOf } from './medium.js';
import type { Units } from './units.js';

/** At level 0 a span has at least so many steps, and serves the outputs from the end of the first of these on. */
const LEAST_STEPS = 6;
/** Peaks, and outputs soon after a jump, ask for up to so many. */
const MOST_STEPS = 48;
const GROWTH = 1.4;
/** As a share of the tolerance, within limits: round-off grows by its inverse. */
const ALIASING = { share: 1e-2, least: 1e-6, most: 1e-4 };
/** For each time that the fast wave crosses the body. */
const PER_CROSSING = 1.8;
/** A peak is read in pieces of its width, up to so many from its centre. */
const PEAK_REACH = 4;

export interface Events {
  /** The data are smooth between these. */
  readonly breaks: readonly number[];
  /** Where the loads or the temperature jump, after 0. */
  readonly jumps: readonly number[];
  readonly narrowest: number;
}

export function eventsOf(problem: Problem, jumpsAt: (time: number) => boolean): Events {
  const end = problem.time?.end ?? 0;
  const marks = end > 0 ? landmarksInTime(problem, end) : [];
  const around = (at: number, width: number): number[] =>
    Array.from({ length: width > 0 ? 2 * PEAK_REACH + 1 : 1 }, (_, i) => at + (i - PEAK_REACH) * width);
  return {
    breaks: [...new Set(marks.flatMap(({ at, width }) => around(at, width)))],
    jumps: marks.flatMap(({ at, width }) => (width === 0 && at > 0 && at < end && jumpsAt(at) ? at : [])),
    narrowest: Math.min(...marks.map(({ width }) => width || Infinity)),
  };
}

/** The time that the loads have had to act at an output. */
export const ageAt = (time: number, { jumps }: Events): number =>
  time - (jumps.findLast((jump) => jump < time && !sameTime(jump, time)) ?? 0);

/** How often the fast wave crosses the body's diagonal in a second; 0 without inertia. */
export function crossingRate({ medium, diagonal }: Units): number {
  const { density, pores } = medium;
  const modulus = moduliOf(medium).axial + (pores ? pores.biotCoefficient ** 2 * pores.biotModulus : 0);
  return density > 0 ? Math.sqrt(modulus / density) / diagonal : 0;
}

/**
 * Of `least` steps in the span, or up to half as many again, the step that ends nearest to the jumps. It divides the
 * span, or else the time to the first jump.
 */
function alignedStep(least: number, end: number, jumps: readonly number[]): number {
  const missOf = (step: number): number =>
    Math.max(0, ...jumps.map((jump) => Math.abs(jump / step - Math.round(jump / step))));
  const dividing = (time: number): number[] =>
    range(Math.floor((1.5 * least * time) / end))
      .map((i) => time / (i + 1))
      .filter((step) => step <= ((1 + 1e-9) * end) / least);
  return [end, ...jumps.slice(0, 1)]
    .flatMap(dividing)
    .reduce((best, step) => (missOf(step) < missOf(best) - 1e-6 ? step : best));
}

/** Each level has clearly shorter steps than the one before, or comparing them would not show the error in time. */
function stepAt(level: number, first: number, end: number, jumps: readonly number[]): number {
  const before = level > 0 ? end / stepAt(level - 1, first, end, jumps) : 0;
  return alignedStep(2 * Math.ceil(Math.max(first, GROWTH * before) / 2 - 0.25), end, jumps);
}

export interface Span {
  /** Its last step may reach further. */
  readonly end: number;
  readonly quadrature: ConvolutionQuadrature;
  /** What its steps are known not to resolve, as a sentence. */
  readonly overlooks: string | undefined;
}

/** Steps that are too long for a pulse smear it alike on all levels. Diffusion forgives that; a wave does not. */
function overlookedBy(
  quadrature: ConvolutionQuadrature,
  outputs: readonly number[],
  { breaks, jumps, narrowest }: Events,
  units: Units,
): string | undefined {
  const { step, end } = quadrature;
  const brief = step > PEAK_REACH * narrowest;
  const sudden = (brief ? breaks : jumps).filter((time) => time > 0 && time < end);
  const holds = (output: number, time: number): boolean =>
    Math.abs(time / step - quadrature.stepAt(output) - 0.5) < 0.5 - 1e-6;
  const blurred = outputs.find((output) => sudden.some((time) => holds(output, time)));
  if (blurred !== undefined) return `A load changes suddenly within the step of the output at ${blurred} s.`;
  const isShort = (jump: number, i: number): boolean => jump < end && jump - (jumps[i - 1] ?? 0) < 0.99 * step;
  if (crossingRate(units) > 0 && ((brief && sudden.length > 0) || jumps.some(isShort)))
    return 'A pulse is shorter than a step, and the waves carry it on.';
  return undefined;
}

/** The shortest first. */
export function spansOf(problem: Problem, { level, tolerance }: Resolution, units: Units, events: Events): Span[] {
  const spans: Span[] = [];
  const aliasing = Math.max(ALIASING.least, Math.min(ALIASING.most, ALIASING.share * tolerance));
  let [end, outputs] = [problem.time!.end, problem.output.times.filter((time) => time > 0)];
  for (;;) {
    const jumps = events.jumps.filter((jump) => jump < end && !sameTime(jump, end));
    const start = ((1 - 1e-9) * end) / LEAST_STEPS;
    const served = outputs.filter((time) => time >= start);
    const shortest = Math.min(events.narrowest, ...served.map((time) => ageAt(time, events)));
    const first = Math.max(
      LEAST_STEPS,
      Math.min(MOST_STEPS, (end / shortest) * (1 - 1e-9)),
      PER_CROSSING * crossingRate(units) * end,
    );
    const step = stepAt(level, first, end, jumps);
    const steps = Math.ceil(end / step - 1e-6);
    const quadrature = new ConvolutionQuadrature(steps * step, steps, aliasing);
    spans.unshift({ end, quadrature, overlooks: overlookedBy(quadrature, served, events, units) });
    outputs = outputs.filter((time) => time < start);
    if (outputs.length === 0) return spans;
    end = Math.max(...outputs);
  }
}
