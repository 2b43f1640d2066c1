import type { State } from '@thermolag/core/toolkit';
import type { Carrier, Part } from '../lattice/carrier.js';

/** Stands in for a conductivity of 0, so that a resistance stays finite. */
const LEAST_CONDUCTIVITY = 1e-150;

/**
 * The half links between a sheet of cells and a wall. The lattice's own populations bounce back there, and the wall
 * adds the one that carries heat through. Fluxes count outward from the cells.
 */
export class Side {
  readonly part: Part;
  readonly coordinate: number;
  /** Of the wall, for a unit of the lattice's cross-section. */
  readonly area: number;
  /** What `open` found for a site: the drop per flux in this step, the inertia, and 1 / (C measure). */
  impedance = 0;
  inertia = 0;
  mobility = 0;
  /** φ, less the drop that the memory accounts for. */
  potential = 0;
  private readonly reach: number;
  private readonly measure: number;
  private readonly memory: Float64Array;

  constructor(
    readonly carrier: Carrier,
    layer: number,
    readonly axis: number,
    /** The index of the cells along the axis, and which of their faces is the wall. */
    place: number,
    end: 0 | 1,
    readonly cells = carrier.fields.cells.sheet(layer, axis, place),
  ) {
    const { nodes, centres, areas, measures } = carrier.fields.cells.axes[axis];
    this.part = carrier.parts[layer]!;
    this.coordinate = nodes[place + end];
    this.area = areas[place + end];
    this.reach = Math.abs(this.coordinate - centres[place]) / this.area;
    this.measure = measures[place];
    this.memory = new Float64Array(2 * cells.length);
  }

  riseAt(site: number): number {
    return this.carrier.lattice.temperature[this.cells[site]];
  }

  /** Turns a flux at a site into a power. */
  crossSectionAt(site: number): number {
    return this.carrier.fields.cells.volumes[this.cells[site]] / this.measure;
  }

  /** On the wall, or a small part of the way from there to the cell's centre. */
  stateAt(site: number, inside = 0): State {
    const { fields } = this.carrier;
    const cell = this.cells[site];
    const centre = fields.cells.axes[this.axis].centres[fields.cells.placeOf(cell, this.axis)];
    return fields.onFace(cell, this.axis, this.coordinate + inside * (centre - this.coordinate));
  }

  /** Starts a site as if it had always conducted toward this rise on the wall. Returns that flux. */
  rest(site: number, wall: number): number {
    const flux = (this.riseAt(site) - wall) / this.resistanceAt(site, wall);
    this.part.law.rest(flux, this.memory, 2 * site);
    return flux;
  }

  /** Prepares a site for a step. `wall` is about the rise on the wall. */
  open(site: number, wall: number): void {
    const { memory } = this;
    const { potential, capacity } = this.carrier.lattice;
    const { gain, numbers } = this.part.filter;
    const cell = this.cells[site];
    const resistance = this.resistanceAt(site, wall);
    this.impedance = resistance * gain;
    this.inertia = resistance * this.part.law.inertia;
    this.mobility = 1 / (capacity[cell] * this.measure);
    this.potential =
      potential[cell] - this.impedance * (numbers[0] * memory[2 * site] + numbers[3] * memory[2 * site + 1]);
  }

  /** Takes a step's flux out of a site's cell. The memory sees its mean with that of the step before. */
  close(site: number, flux: number, earlier: number, step: number): void {
    const { memory } = this;
    const { numbers } = this.part.filter;
    const mean = (flux + earlier) / 2;
    const first = memory[2 * site];
    const second = memory[2 * site + 1];
    memory[2 * site] = numbers[1] * mean + numbers[2] * first + numbers[4] * second;
    memory[2 * site + 1] = numbers[5] * mean + numbers[6] * first + numbers[7] * second;
    this.carrier.lattice.rest[this.cells[site]] -= (step * flux) / this.measure;
  }

  resistanceAt(site: number, wall: number): number {
    const { carrier, part, axis } = this;
    const cell = this.cells[site];
    let conductivity = carrier.conductivity[axis][cell];
    if (part.changing.conductivity) {
      carrier.fields.at(cell);
      conductivity = part.conductivity[axis].at(carrier.fields.withRise(carrier.field, (this.riseAt(site) + wall) / 2));
    }
    return this.reach / Math.max(LEAST_CONDUCTIVITY, conductivity);
  }
}
