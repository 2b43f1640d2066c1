import { isMelting } from '@thermolag/core/internal';
import type { State } from '@thermolag/core/toolkit';
import type { Carrier, Part } from './carrier.js';

/** T is taken as found when it accounts for all but this part of a step's heat. The rest stays for the next step. */
const SETTLED = 1e-4;
/** Where C changes by less than this part in a step, its mean will do. */
const GENTLE = 0.01;
const ROUND_OFF = 1e-14;
const MOST_ITERATIONS = 60;

function crosses(barriers: readonly number[], from: number, to: number): boolean {
  for (let i = 0; i < barriers.length; i++) if ((barriers[i] - from) * (barriers[i] - to) <= 0) return true;
  return false;
}

/** Finds the temperatures of one lattice from the enthalpy that its populations sum to. */
class Store {
  /** The enthalpy that goes with each cell's temperature. */
  readonly known: Float64Array;

  constructor(readonly carrier: Carrier) {
    this.known = new Float64Array(carrier.lattice.rest.length);
  }

  /** dH/dT. */
  slopeAt({ melting }: Part, cell: number): number {
    const { lattice, fields } = this.carrier;
    const melts = melting && isMelting(melting, fields.reference + lattice.temperature[cell]);
    return lattice.capacity[cell] + (melts ? melting.latentHeat / (2 * melting.halfWidth) : 0);
  }

  /** Moves a cell's temperature, and its heat capacity, to its enthalpy. */
  follow(part: Part, cell: number, state: State, slope: number, lead: number): void {
    const { lattice, fields } = this.carrier;
    const { rest, temperature, potential, capacity } = lattice;
    const { enthalpy } = part;
    const T = fields.reference + temperature[cell];
    const heat = rest[cell] - this.known[cell];
    let rise = heat / slope;
    let exact = crosses(enthalpy.barriers, T, T + rise) || slope !== capacity[cell];
    if (part.changing.capacity && !exact) {
      capacity[cell] = enthalpy.capacity(state, T + rise);
      exact = Math.abs(capacity[cell] - slope) > GENTLE * slope;
      if (!exact) rise = (2 * heat) / (slope + capacity[cell]);
    }
    if (exact && heat !== 0) rise = this.invert(part, cell, state, heat, slope);
    else this.known[cell] = rest[cell];
    if (exact && part.changing.capacity) capacity[cell] = enthalpy.capacity(state, T + rise);
    temperature[cell] += rise;
    potential[cell] = temperature[cell] + lead * rise;
  }

  /** Newton's method, kept within a bracket, since H has kinks at the ends of a melting band. */
  private invert({ enthalpy }: Part, cell: number, state: State, heat: number, slope: number): number {
    const { fields, lattice } = this.carrier;
    const T = fields.reference + lattice.temperature[cell];
    const allowed = SETTLED * Math.abs(heat) + ROUND_OFF * slope * Math.abs(T);
    let low = heat > 0 ? 0 : -Infinity;
    let high = heat > 0 ? Infinity : 0;
    let rise = heat / slope;
    let gained = enthalpy.change(state, T, rise);
    for (let i = 0; i < MOST_ITERATIONS && Math.abs(heat - gained) > allowed; i++) {
      if (gained < heat) low = rise;
      else high = rise;
      const next = rise + (heat - gained) / enthalpy.slope(state, T + rise);
      rise = next > low && next < high ? next : (low + high) / 2;
      gained = enthalpy.change(state, T, rise);
    }
    this.known[cell] += gained;
    return rise;
  }
}

/**
 * Between gathering and collision, where heat is not just C T: it passes heat from electrons to phonons, the collision
 * term Ω = G (Te - T) of Li and others (2018), and turns each enthalpy into a temperature. Ω and the sinks are implicit.
 */
export class Thermometer {
  private readonly phonons: Store;
  private readonly electrons: Store | undefined;

  constructor([phonons, electrons]: readonly Carrier[]) {
    this.phonons = new Store(phonons);
    this.electrons = electrons && new Store(electrons);
  }

  /** Takes the present temperatures as those of no enthalpy. */
  start(): void {
    this.phonons.known.fill(0);
    this.electrons?.known.fill(0);
  }

  /** Of the phonons, 0, or the electrons, 1. */
  enthalpiesOf(carrier: number): Float64Array {
    return (carrier === 0 ? this.phonons : this.electrons!).known;
  }

  /** Returns the sum of volume x sink x T. */
  read(step: number, lead: number): number {
    const { phonons, electrons } = this;
    const { fields, lattice, parts } = phonons.carrier;
    const { rest, sink, temperature } = lattice;
    let lost = 0;
    for (let layer = 0; layer < parts.length; layer++) {
      const part = parts[layer]!;
      const hot = electrons?.carrier.parts[layer];
      const coupling = fields.cells.geometry.layers[layer].material.electrons?.coupling;
      for (let n = 0; n < part.cells.length; n++) {
        const cell = part.cells[n];
        const state = fields.at(cell);
        const slope = phonons.slopeAt(part, cell);
        const uptake = slope + step * sink[cell];
        let rise = (rest[cell] - phonons.known[cell] - step * sink[cell] * temperature[cell]) / uptake;
        if (hot) {
          const theirs = electrons.carrier.lattice;
          const capacity = theirs.capacity[cell];
          const gap =
            theirs.temperature[cell] +
            (theirs.rest[cell] - electrons.known[cell]) / capacity -
            temperature[cell] -
            rise;
          const G = step * (coupling!.constant ?? coupling!.at(state));
          const passed = (G * gap) / (1 + G / capacity + G / uptake);
          theirs.rest[cell] -= passed;
          rest[cell] += passed;
          rise += passed / uptake;
          electrons.follow(hot, cell, state, capacity, lead);
        }
        const loss = sink[cell] * (temperature[cell] + rise);
        rest[cell] -= step * loss;
        lost += fields.cells.volumes[cell] * loss;
        phonons.follow(part, cell, state, slope, lead);
      }
    }
    return lost;
  }
}
