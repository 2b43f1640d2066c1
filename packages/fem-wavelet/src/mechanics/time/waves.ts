// Biot's full equations, and solids with inertia, in even L-stable steps of order 4. In each stage a rate y' is
// σ (y - r). The velocity and the fluid's flux w' are kept at the quadrature points, where Darcy's law is solved for w'.
import type { RunContext } from '@thermolag/core';
import { range, SDIRK4 } from '@thermolag/core/internal';
import { mobilityOf } from '../law.js';
import { AXES, PORE } from '../space.js';
import { tooLarge, type System } from '../system.js';
import { addTo, combination } from '../vectors.js';
import type { Blend, History } from './history.js';
import type { Input } from './inputs.js';
import { spanAt, type Span } from './signal.js';

/** The numbers in the states of all steps. */
const MOST_STORED = 6e7;

/** A state between two steps comes from this many around it. */
const STENCIL = 6;

/** Even steps through a span. */
export interface Leg extends Span {
  readonly steps: number;
}

/** What a stage remembers: u, u' and w' at the quadrature points, and then the fluid content. */
class Motion {
  readonly size: number;
  private readonly porous: boolean;

  constructor(private readonly system: System) {
    this.porous = system.laws.some(({ pores }) => pores);
    this.size = (this.porous ? 9 : 6) * system.quadrature.size + system.space.pores.to - system.space.pores.from;
  }

  /** Solves a stage with the history r. Returns its state, and writes what is to be remembered of it. */
  stage(sigma: number, load: Float64Array, r: Float64Array, next: Float64Array): Float64Array {
    const { system, porous } = this;
    const { quadrature, laws, space } = system;
    const n = quadrature.size;
    const [forces, density] = [new Float64Array(space.size), new Float64Array(n)];
    // The flux that there would be if u and p were 0.
    const flux = new Float64Array(3 * n);
    for (const i of AXES) {
      for (let q = 0; q < n; q++) {
        const { pores, density: mixture } = laws[q];
        const past = sigma * (sigma * r[i * n + q] + r[(3 + i) * n + q]);
        density[q] = mixture * past;
        if (!pores) continue;
        const flow = r[6 * n + 3 * q + i];
        flux[3 * q + i] = mobilityOf(pores, sigma) * (pores.fluidDensity * past + pores.flowDensity * sigma * flow);
        density[q] -= pores.fluidDensity * sigma * (flux[3 * q + i] - flow);
      }
      quadrature.addDensity(i, density, forces);
    }
    const contents = r.subarray(9 * n);
    const { from, to } = space.pores;
    if (porous) quadrature.addFlux(PORE, flux, forces);
    for (let i = from; i < to; i++) forces[i] = -contents[i - from] - forces[i] / sigma;

    const state = system.solve(load, forces);
    for (const i of AXES) next.set(quadrature.valuesOf(i, state), i * n);
    for (let at = 0; at < 3 * n; at++) next[3 * n + at] = sigma * (next[at] - r[at]);
    if (!porous) return state;
    const slopes = quadrature.gradientsOf(PORE, state);
    for (let q = 0; q < n; q++) {
      const { pores } = laws[q];
      for (let i = 0; pores && i < 3; i++)
        flux[3 * q + i] -=
          mobilityOf(pores, sigma) * (slopes[3 * q + i] + pores.fluidDensity * sigma * sigma * next[i * n + q]);
    }
    next.set(flux, 6 * n);
    quadrature.addFlux(PORE, flux, forces.fill(0));
    for (let i = from; i < to; i++) next[9 * n + i - from] = contents[i - from] + forces[i] / sigma;
    return state;
  }
}

/** Lagrange's polynomial through the nearest steps of a leg. Its start is left out, since the state may jump there. */
function between(legs: readonly Leg[], records: readonly (readonly Float64Array[])[]): History['at'] {
  return (time): Blend => {
    const leg = spanAt(legs, time);
    const { from, to, steps } = legs[leg];
    const place = (steps * (time - from)) / (to - from) - 1;
    const count = Math.min(STENCIL, steps);
    const first = Math.max(0, Math.min(steps - count, Math.ceil(place - count / 2)));
    const weights = range(count).map((i) =>
      range(count).reduce((all, j) => (j === i ? all : (all * (place - first - j)) / (i - j)), 1),
    );
    return { states: records[leg].slice(first, first + count), weights };
  };
}

export function marchWaves(system: System, inputs: readonly Input[], legs: readonly Leg[], run: RunContext): History {
  const { size, setting } = system.space;
  const total = legs.reduce((sum, { steps }) => sum + steps, 0);
  if (total * size > MOST_STORED) throw tooLarge();
  const { diagonal, rows } = SDIRK4;
  const [motion, vectors] = [new Motion(system), inputs.map(({ vector }) => vector)];
  const [now, r] = [new Float64Array(motion.size), new Float64Array(motion.size)];
  const gains = rows.map(() => new Float64Array(motion.size));
  let sigma = 0;
  const records = legs.map(({ from, to, steps }) => {
    const step = (to - from) / steps;
    if (Math.abs(sigma * diagonal * step - 1) > 1e-9)
      system.factor((sigma = 1 / (diagonal * step)), () => run.progress(from / setting.problem.time!.end));
    return range(steps).map((n) => {
      run.progress((from + n * step) / setting.problem.time!.end);
      const states = rows.map(([, ...row], i) => {
        r.set(now);
        row.forEach((weight, j) => addTo(r, weight / diagonal, gains[j]));
        const time = from + step * (n + row.reduce((sum, weight) => sum + weight, diagonal));
        const load = combination(
          size,
          vectors,
          inputs.map(({ signal }) => signal.at(Math.min(time, to))),
        );
        const state = motion.stage(sigma, load, r, gains[i]);
        if (i === rows.length - 1) now.set(gains[i]);
        addTo(gains[i], -1, r);
        return state;
      });
      return states[rows.length - 1];
    });
  });
  return { at: between(legs, records), steps: total };
}
