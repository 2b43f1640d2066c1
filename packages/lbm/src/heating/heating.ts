import type { Problem } from '@thermolag/core';
import { ALWAYS_ON, constantQuantity, difference, perfusionOf, product, rateOf } from '@thermolag/core/internal';
import type { Carrier } from '../lattice/carrier.js';
import { changes } from '../lattice/fields.js';
import type { Ledger } from '../walls/wall.js';
import { Drive } from './drive.js';
import { lightSupply, volumeSupply, type Supply } from './supplies.js';

/** Fills a lattice's load and sink: from sources, metabolism and perfusion. */
export class Heating {
  readonly supplies: Supply[] = [];
  /** The sink that never changes. */
  private uptake: Float64Array | undefined;
  /** For each supply, its drive's factor in the last step. */
  private factors: number[] = [];
  private readonly powers: Ledger = { absorbed: 0, exchanged: 0 };

  constructor(
    problem: Problem,
    private readonly carrier: Carrier,
  ) {
    const { geometry, layers } = carrier.fields.cells;
    for (const source of problem.sources) {
      const drive = (): Drive => Drive.of(source, problem);
      if (source.type === 'laser') {
        if (source.absorption.model !== 'surface') this.supplies.push(lightSupply(carrier, drive(), source));
      } else if (carrier.field === 'T') {
        const heated = layers.filter((_, i) => !source.in || source.in === geometry.layers[i].material.name);
        const cells = Int32Array.from(heated.flatMap((layer) => Array.from(layer)));
        this.supplies.push(volumeSupply(carrier, drive(), cells, 'absorbed'));
      }
    }
    if (carrier.field === 'T') layers.forEach((_, layer) => this.addTissue(layer));
  }

  /** Sets the load and the sink for the step from `time`. They are left alone while no supply changes. */
  apply(time: number, step: number, ledger: Ledger): void {
    const { supplies, factors, powers } = this;
    let stale = false;
    for (let i = 0; i < supplies.length; i++) {
      const { drive, changing } = supplies[i];
      drive.over(time, step);
      stale ||= drive.factor !== factors[i] || (changing && drive.factor !== 0);
      factors[i] = drive.factor;
    }
    if (stale) this.refill(time, step);
    ledger.absorbed += step * powers.absorbed;
    ledger.exchanged += step * powers.exchanged;
  }

  private refill(time: number, step: number): void {
    const { supplies, powers, uptake } = this;
    const { load, sink } = this.carrier.lattice;
    load.fill(0);
    if (uptake) sink.set(uptake);
    else sink.fill(0);
    powers.absorbed = 0;
    for (let i = 0; i < supplies.length; i++) {
      const power = supplies[i].add(time, step);
      if (supplies[i].account === 'absorbed') powers.absorbed += power;
    }
    powers.exchanged = this.carrier.fields.cells.total(load) - powers.absorbed;
  }

  private addTissue(layer: number): void {
    const { carrier } = this;
    const { fields } = carrier;
    const { material } = fields.cells.geometry.layers[layer];
    const cells = fields.cells.layers[layer];
    const powers = perfusionOf(material).map(({ coefficient, ambient }) => {
      if (changes(coefficient)) return rateOf({ coefficient, ambient });
      this.uptake ??= new Float64Array(fields.cells.size);
      for (const cell of cells) this.uptake[cell] = coefficient.at(fields.at(cell));
      return product(coefficient, difference(ambient, constantQuantity(fields.reference)));
    });
    if (material.metabolicHeat) powers.push(material.metabolicHeat);
    for (const power of powers)
      this.supplies.push(volumeSupply(carrier, new Drive(power, ALWAYS_ON), cells, 'exchanged'));
  }
}
