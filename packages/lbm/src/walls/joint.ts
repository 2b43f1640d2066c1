import type { Quantity } from '@thermolag/core/toolkit';
import type { Side } from './side.js';
import { INSIDE, nextFlux, type Wall } from './wall.js';

/** An interface: two half links with their own laws, in series with any contact resistance. The physical flux is common. */
export class Joint implements Wall {
  private readonly fluxes: Float64Array;

  constructor(
    private readonly before: Side,
    private readonly after: Side,
    private readonly contact?: Quantity,
  ) {
    this.fluxes = new Float64Array(before.cells.length);
  }

  start(initial: Quantity): void {
    const { reference } = this.before.carrier.fields;
    const sides = [this.before, this.after];
    const inert = sides.some(({ part }) => part.law.inertia > 0);
    for (let site = 0; site < this.fluxes.length; site++) {
      // Each half has rested at its own gradient. Joined, they keep their momentum.
      const [first, second] = sides.map((side) => {
        const wall = initial.at(side.stateAt(site, this.contact ? INSIDE : 0)) - reference;
        const weight = side.resistanceAt(site, wall) * (inert ? side.part.law.inertia : 1);
        return { flux: side.rest(site, wall), weight };
      });
      this.fluxes[site] = (first.weight * first.flux - second.weight * second.flux) / (first.weight + second.weight);
    }
  }

  carry(_time: number, step: number): void {
    const { before, after, contact, fluxes } = this;
    for (let site = 0; site < fluxes.length; site++) {
      const middle = (before.riseAt(site) + after.riseAt(site)) / 2;
      before.open(site, contact ? before.riseAt(site) : middle);
      after.open(site, contact ? after.riseAt(site) : middle);
      const gap = contact ? (contact.constant ?? this.contactAt(site)) / before.area : 0;
      const impedance = before.impedance + gap + after.impedance;
      const stable = before.carrier.courant * step * (before.mobility + after.mobility);
      const inertia = Math.max((before.inertia + after.inertia) / step, impedance / 2, stable);
      const flux = nextFlux(before.potential - after.potential, fluxes[site], impedance, inertia);
      before.close(site, flux, fluxes[site], step);
      after.close(site, -flux, -fluxes[site], step);
      fluxes[site] = flux;
    }
  }

  /** A formula reads the temperature of the later layer's face. */
  private contactAt(site: number): number {
    const { after } = this;
    after.stateAt(site);
    return this.contact!.at(after.carrier.fields.withRise('T', after.potential + after.impedance * this.fluxes[site]));
  }
}
