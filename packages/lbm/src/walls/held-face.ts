import type { Quantity } from '@thermolag/core/toolkit';
import type { Side } from './side.js';
import { nextFlux, type Ledger, type Wall } from './wall.js';

/** A face at a given temperature, half a link from the cells: the anti-bounce-back rule. */
export class HeldFace implements Wall {
  private readonly fluxes: Float64Array;

  constructor(
    private readonly side: Side,
    private readonly temperature: Quantity,
    /** Whether it has always been held, as it has where initial rates are given. */
    private readonly always: boolean,
  ) {
    this.fluxes = new Float64Array(side.cells.length);
  }

  start(initial: Quantity): void {
    const { side, fluxes } = this;
    const value = this.always ? this.temperature : initial;
    for (let site = 0; site < fluxes.length; site++)
      fluxes[site] = side.rest(site, value.at(side.stateAt(site)) - side.carrier.fields.reference);
  }

  carry(_time: number, step: number, ledger: Ledger): void {
    const { side, temperature, fluxes } = this;
    const { courant, fields } = side.carrier;
    let lost = 0;
    for (let site = 0; site < fluxes.length; site++) {
      const wall = (temperature.constant ?? temperature.at(side.stateAt(site))) - fields.reference;
      side.open(site, wall);
      const inertia = Math.max(side.inertia / step, side.impedance / 2, courant * step * side.mobility);
      const flux = nextFlux(side.potential - wall, fluxes[site], side.impedance, inertia);
      side.close(site, flux, fluxes[site], step);
      fluxes[site] = flux;
      lost += flux * side.crossSectionAt(site);
    }
    ledger.exchanged -= step * lost;
  }
}
