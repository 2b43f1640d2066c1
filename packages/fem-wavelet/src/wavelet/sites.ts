import type { SiteSet } from '@thermolag/core/internal';
import { createState, type Material, type Quantity } from '@thermolag/core/toolkit';

export type Profile = (position: Float64Array) => number;

/** A quantity of position, and perhaps of time, at one time. */
export function fieldOf(quantity: Quantity, geometry: SiteSet['geometry'], t = 0): Profile {
  const state = createState({ t });
  return (position) => {
    geometry.coordinates.forEach((name, axis) => (state[name] = position[axis]));
    return quantity.at(state);
  };
}

/** The nodes of some elements, one element after another. A node that elements share comes once for each. */
export class Sites implements SiteSet {
  readonly count: number;
  readonly block: SiteSet['block'];

  constructor(
    readonly geometry: SiteSet['geometry'],
    material: Material,
    readonly unknowns: Int32Array,
    private readonly positions: readonly Float64Array[],
    /** The integral of each site's shape function times a profile. */
    readonly integrate: (profile: Profile) => Float64Array,
    private readonly measures = integrate(() => 1),
  ) {
    this.count = unknowns.length;
    this.block = { material, index: { T: unknowns } };
  }

  weights(): Float64Array {
    return this.measures.slice();
  }

  coordinates(axis: number): Float64Array {
    return this.positions[axis];
  }

  index(): Int32Array {
    return this.unknowns;
  }

  /** The same sites, for a formula that is read on a plane across one axis. */
  projected(axis: number, at: number): Sites {
    const positions = this.positions.with(axis, new Float64Array(this.count).fill(at));
    return new Sites(this.geometry, this.block.material, this.unknowns, positions, this.integrate, this.measures);
  }
}
