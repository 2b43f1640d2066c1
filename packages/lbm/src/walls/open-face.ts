import type { Quantity } from '@thermolag/core/toolkit';
import type { Drive } from '../heating/drive.js';
import type { Side } from './side.js';
import { nextFlux, type Ledger, type Wall } from './wall.js';

/** A laser that is absorbed on a face, with its beam's mean over each site. */
export interface Light {
  readonly drive: Drive;
  readonly shares: Float64Array;
}

/**
 * A face that gains heat at a rate S(T), and light. About the last step's temperature T* of the face,
 * S = S(T*) - H (T - T*), so H acts as one more conductance in series with the half link.
 */
export class OpenFace implements Wall {
  private readonly fluxes: Float64Array;
  private readonly rises: Float64Array;
  private readonly slope: Quantity;

  constructor(
    private readonly side: Side,
    private readonly gain: Quantity,
    private readonly lights: readonly Light[],
  ) {
    this.fluxes = new Float64Array(side.cells.length);
    this.rises = new Float64Array(side.cells.length);
    this.slope = gain.derivative('T');
  }

  start(initial: Quantity): void {
    const { side, fluxes, rises } = this;
    for (let site = 0; site < fluxes.length; site++) {
      rises[site] = initial.at(side.stateAt(site)) - side.carrier.fields.reference;
      fluxes[site] = side.rest(site, rises[site]);
    }
  }

  carry(time: number, step: number, ledger: Ledger): void {
    const { side, gain, slope, lights, fluxes, rises } = this;
    const { courant, fields, field } = side.carrier;
    for (let i = 0; i < lights.length; i++) lights[i].drive.over(time, step);
    for (let site = 0; site < fluxes.length; site++) {
      side.open(site, rises[site]);
      side.stateAt(site);
      const state = fields.withRise(field, rises[site]);
      let light = 0;
      for (let i = 0; i < lights.length; i++) light += side.area * lights[i].shares[site] * lights[i].drive.at(state);
      const given = light + side.area * (gain.constant ?? gain.at(state));
      const H = side.area * Math.max(0, -(slope.constant ?? slope.at(state)));
      // The exchange is implicit, and so brings half its resistance as inertia.
      const inertia = Math.max(side.inertia / step, side.impedance / 2, courant * step * side.mobility - 0.5 / H);
      const resistance = inertia + side.impedance / 2;
      const free = nextFlux(side.potential - rises[site], fluxes[site], side.impedance, inertia);
      const flux = (H * resistance * free - given) / (1 + H * resistance);
      side.close(site, flux, fluxes[site], step);
      fluxes[site] = flux;
      rises[site] += resistance * (free - flux);
      ledger.absorbed += step * light * side.crossSectionAt(site);
      ledger.exchanged -= step * (flux + light) * side.crossSectionAt(site);
    }
  }
}
