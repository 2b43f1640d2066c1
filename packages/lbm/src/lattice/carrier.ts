import { conductivityAlong, Enthalpy, mixedByMelting, varyingIn } from '@thermolag/core/internal';
import type { Material, Quantity } from '@thermolag/core/toolkit';
import { Lattice } from '@thermolag/linalg';
import type { CellAxis, Cells } from './cells.js';
import { changes, type Fields, type Temperature } from './fields.js';
import type { Smoothing } from './fronts.js';
import { LinkLaw, type Filter } from './law.js';

/**
 * The equilibrium is that of φ = T + LEAD dt dT/dt, as for a gradient lag in Ho, Kuo and Jiaung (2003). That cancels
 * the least inertia that a link has, and damps the waves that are too short for the lattice.
 */
export const LEAD = 0.5;

/** What a carrier is in one layer. */
export interface Part {
  readonly cells: Int32Array;
  /** Along each axis of the lattice. */
  readonly conductivity: readonly Quantity[];
  readonly enthalpy: Enthalpy;
  readonly melting: Material['melting'];
  readonly law: LinkLaw;
  /** Whether its conductivity, and its heat capacity, can change. */
  readonly changing: { readonly conductivity: boolean; readonly capacity: boolean };
  /** Along each axis, the largest k / C so far. */
  readonly diffusivities: Float64Array;
  /** For the step to which the carrier is tuned. */
  filter: Filter;
}

function partOf(
  material: Material,
  field: Temperature,
  cells: Int32Array,
  axes: readonly CellAxis[],
  smoothing: Smoothing,
): Part | undefined {
  const conductor = field === 'T' ? material : material.electrons;
  if (!conductor) return undefined;
  const melting = field === 'T' ? material.melting : undefined;
  const conductivity = axes.map(({ index }) => {
    const [solid, liquid] = [conductor, melting?.liquid ?? conductor].map((phase) => conductivityAlong(phase, index));
    return melting && liquid !== solid ? mixedByMelting(melting, solid, liquid) : solid;
  });
  const enthalpy = new Enthalpy(conductor.heatCapacity, field, melting);
  const capacity = changes(enthalpy) || (melting?.liquid ?? conductor).heatCapacity !== conductor.heatCapacity;
  const changing = { conductivity: conductivity.some(changes), capacity };
  const law = new LinkLaw(conductor, smoothing(conductor));
  return {
    cells,
    conductivity,
    enthalpy,
    melting,
    law,
    changing,
    diffusivities: new Float64Array(axes.length),
    filter: law.filterFor(1),
  };
}

/**
 * The least inertia of a stable link is this times dt² Σ 1 / (C measure) over its ends: the Courant condition of the
 * lattice's own waves, with a margin. It is what keeps each population at rest from having a negative weight.
 */
export function courantFactor(dimension: number): number {
  return 0.55 * dimension * (1 + 2 * LEAD);
}

/** One lattice, of phonons or of electrons, with the weights and relaxation rates that its conductors call for. */
export class Carrier {
  readonly lattice: Lattice;
  /** By layer. Electrons have none where the material lacks them. */
  readonly parts: readonly (Part | undefined)[];
  /** For each axis and cell. */
  readonly conductivity: readonly Float64Array[];
  readonly courant: number;
  readonly changing: boolean;
  private readonly cells: Cells;
  private tunedTo = NaN;

  constructor(
    readonly fields: Fields,
    readonly field: Temperature,
    smoothingIn: (layer: number) => Smoothing,
  ) {
    const { geometry, axes, layers, size } = (this.cells = fields.cells);
    this.parts = geometry.layers.map(({ material }, layer) =>
      partOf(material, field, layers[layer], axes, smoothingIn(layer)),
    );
    const parts = this.parts.filter((part) => part !== undefined);
    this.changing = parts.some(({ changing }) => changing.conductivity || changing.capacity);
    const read = parts.flatMap(({ conductivity, enthalpy }) => [enthalpy, ...varyingIn(conductivity)]);
    const names = read.flatMap(({ variables }) => variables);
    this.lattice = new Lattice({
      measures: axes.map(({ measures }) => measures),
      order: Math.max(...parts.map(({ law }) => law.order)) as 0 | 1 | 2,
      layered: !this.changing && names.every((name) => name === geometry.coordinates[geometry.depthAxis]),
    });
    const isotropic = parts.every(({ conductivity }) => new Set(conductivity).size === 1);
    const first = new Float64Array(size);
    this.conductivity = axes.map((_, axis) => (axis === 0 || isotropic ? first : new Float64Array(size)));
    this.courant = courantFactor(axes.length);
    fields.arrays[field] = this.lattice.temperature;
  }

  /** Reads all conductivities and heat capacities, or only the conductivities that can change. */
  measure(all: boolean): void {
    const { fields, conductivity, parts } = this;
    const { capacity, temperature } = this.lattice;
    for (let layer = 0; layer < parts.length; layer++) {
      const part = parts[layer];
      if (!part || !(all || part.changing.conductivity)) continue;
      const axes = conductivity[0] === conductivity[conductivity.length - 1] ? 1 : conductivity.length;
      for (let n = 0; n < part.cells.length; n++) {
        const cell = part.cells[n];
        const state = fields.at(cell);
        for (let axis = 0; axis < axes; axis++) conductivity[axis][cell] = part.conductivity[axis].at(state);
        if (all) capacity[cell] = part.enthalpy.capacity(state, fields.reference + temperature[cell]);
      }
    }
  }

  /** Sets the links for the collision that starts a step of this length. */
  tune(step: number): void {
    if (step !== this.tunedTo) this.tuneFilters(step);
    else if (!this.changing) return;
    const { counts, axes } = this.cells;
    const { layered } = this.lattice;
    for (let axis = 0; axis < axes.length; axis++) {
      for (let k = axis === 2 ? 1 : 0; k < (layered && axis !== 2 ? 1 : counts[2]); k++)
        for (let j = axis === 1 ? 1 : 0; j < (layered && axis !== 1 ? 1 : counts[1]); j++) this.tuneRow(axis, j, k);
    }
  }

  /** Puts the populations in the state of a body that has conducted steadily at its present temperatures. */
  settle(): void {
    const { cells, lattice } = this;
    const { temperature } = lattice;
    const states = new Float64Array(2);
    this.parts.forEach((part, layer) => {
      cells.axes.forEach((_, axis) => {
        for (const cell of part?.cells ?? []) {
          const place = cells.placeOf(cell, axis);
          if (place === 0 || (axis === 0 && cells.layerAt[place - 1] !== layer)) continue;
          const before = cell - cells.strides[axis];
          const flux = this.conductance(axis, place, cell, part!) * (temperature[before] - temperature[cell]);
          const [weight] = lattice.linkBefore(axis, cell);
          part!.law.rest(flux, states, 0);
          lattice.setFlux(axis, before, (weight * (temperature[before] + temperature[cell])) / 2, flux, states);
        }
      });
    });
  }

  private tuneFilters(step: number): void {
    this.tunedTo = step;
    for (const part of this.parts) if (part) part.filter = part.law.filterFor(step);
    this.cells.layerAt.forEach((layer, i) => {
      if (this.parts[layer]) this.lattice.setFilter(i, this.parts[layer].filter.numbers);
    });
  }

  /** Of the link before a cell. Halves in series suit a jump in k, and the mean lets heat into a cell where k is still 0. */
  private conductance(axis: number, place: number, cell: number, part: Part): number {
    const { nodes, centres, areas } = this.cells.axes[axis];
    const before = this.conductivity[axis][cell - this.cells.strides[axis]];
    const after = this.conductivity[axis][cell];
    if (part.changing.conductivity && !this.cells.axes[axis].jumps[place])
      return (areas[place] * (before + after)) / (2 * (centres[place] - centres[place - 1]));
    return areas[place] / ((nodes[place] - centres[place - 1]) / before + (centres[place] - nodes[place]) / after);
  }

  /**
   * A link of conductance G has W = G / 2Λ and 1/ω⁺ = ½ + gain / 4Λ, where Λ dt is its inertia: the law's own if that is
   * stable, and otherwise the least that is. Less than the lead cancels would only ring.
   */
  private tuneRow(axis: number, j: number, k: number): void {
    const { cells, parts, tunedTo: step } = this;
    const { layerAt } = cells;
    const { measures } = cells.axes[axis];
    const { capacity } = this.lattice;
    for (let i = axis === 0 ? 1 : 0; i < layerAt.length; i++) {
      const part = parts[layerAt[i]];
      if (!part || (axis === 0 && layerAt[i - 1] !== layerAt[i])) continue;
      const cell = i + j * cells.strides[1] + k * cells.strides[2];
      const before = cell - cells.strides[axis];
      const place = axis === 0 ? i : axis === 1 ? j : k;
      const G = this.conductance(axis, place, cell, part);
      const mobility = 1 / (capacity[before] * measures[place - 1]) + 1 / (capacity[cell] * measures[place]);
      const {
        filter: { gain },
        diffusivities,
      } = part;
      const along = this.conductivity[axis];
      diffusivities[axis] = Math.max(
        diffusivities[axis],
        along[cell] / capacity[cell],
        along[before] / capacity[before],
      );
      const lambda = Math.max(part.law.inertia / step, LEAD * Math.min(1, gain), this.courant * G * step * mobility);
      this.lattice.setLink(axis, i, j, k, G / (2 * lambda), (4 * lambda) / (2 * lambda + gain));
    }
  }
}
