import { InputError, type Point } from '@thermolag/core';
import type { SiteSet } from '@thermolag/core/internal';
import type { Body, Side } from './body.js';
import { Element } from './element.js';
import { invert, nodalIntegrals } from './integrals.js';
import { numberNodes, type NodeGrid } from './numbering.js';
import { Sites, type Profile } from './sites.js';
import { INSET, placementOf, slotAt, slotsOf, type Placement, type Slot } from './slots.js';
import type { Splines } from './splines.js';

/** The continuous functions that are splines on each element of a body. */
export class Space {
  readonly element: Element;
  readonly unknowns: number;
  private readonly sideElement: Element;
  private readonly grids: readonly NodeGrid[];

  constructor(
    private readonly geometry: SiteSet['geometry'],
    readonly body: Body,
    private readonly splines: Splines,
  ) {
    this.element = new Element(splines, geometry.coordinates.length);
    this.sideElement = new Element(splines, geometry.coordinates.length - 1);
    ({ grids: this.grids, unknowns: this.unknowns } = numberNodes(body.patches, splines.count));
  }

  get elements(): number {
    return this.body.patches.reduce((sum, patch) => sum + slotsOf(patch).length, 0);
  }

  private unknownAt(patch: number, slot: Slot, place: readonly number[]): number {
    const { counts, unknowns } = this.grids[patch];
    const stride = this.splines.count - 1;
    return unknowns[place.reduceRight((index, at, axis) => index * counts[axis] + slot[axis] * stride + at, 0)];
  }

  /** Of a patch's elements, in the order of its sites. */
  placementsOf(patch: number): Placement[] {
    return slotsOf(this.body.patches[patch]).map((slot) => placementOf(this.body.patches[patch], slot));
  }

  /** The nodes of a patch, weighted by volume. */
  volume(patch: number): Sites {
    const { element, body } = this;
    const [position, jacobian, inverse] = [2, 4, 4].map((size) => new Float64Array(size));
    return this.sites(patch, slotsOf(this.body.patches[patch]), element.places, ({ map, axial }, profile) =>
      nodalIntegrals(element, axial, (reference) => {
        map(reference, position, jacobian);
        return {
          measure: invert(jacobian, element.dimension, inverse) * body.girth(position),
          value: profile(position),
        };
      }),
    );
  }

  /** The nodes on a side of a patch, weighted by area. */
  face({ patch, axis, end }: Side): Sites {
    const { sideElement, body } = this;
    const slots = slotsOf(body.patches[patch], { axis, end });
    const places = sideElement.places.map((place) => place.toSpliced(axis, 0, end * (this.splines.count - 1)));
    const [position, jacobian] = [new Float64Array(2), new Float64Array(4)];
    return this.sites(patch, slots, places, ({ map, axial }, profile) =>
      nodalIntegrals(sideElement, axial && axis > 0, (along) => {
        map(along.toSpliced(axis, 0, end), position, jacobian);
        const length = along.length === 0 ? 1 : Math.hypot(jacobian[1 - axis], jacobian[3 - axis]);
        return { measure: length * body.girth(position), value: profile(position) };
      }),
    );
  }

  private sites(
    patch: number,
    slots: readonly Slot[],
    places: Element['places'],
    integralsOver: (placement: Placement, profile: Profile) => Float64Array,
  ): Sites {
    const count = slots.length * places.length;
    const unknowns = new Int32Array(count);
    const placements = slots.map((slot) => placementOf(this.body.patches[patch], slot));
    const positions = this.geometry.coordinates.map(() => new Float64Array(count));
    const [position, jacobian] = [new Float64Array(2), new Float64Array(4)];
    const references = places.map((place) => place.map((at) => INSET + (1 - 2 * INSET) * this.splines.nodes[at]));
    slots.forEach((slot, k) => {
      const [{ map }, first] = [placements[k], k * places.length];
      places.forEach((place, i) => {
        unknowns[first + i] = this.unknownAt(patch, slot, place);
        map(references[i], position, jacobian);
        positions.forEach((values, axis) => (values[first + i] = position[axis]));
      });
    });
    return new Sites(this.geometry, this.body.patches[patch].material, unknowns, positions, (profile) => {
      const integrals = new Float64Array(count);
      placements.forEach((placement, k) => integrals.set(integralsOver(placement, profile), k * places.length));
      return integrals;
    });
  }

  /** Returns what gives the value at a point from those at the nodes. */
  interpolator(point: Point): (values: Float64Array) => number {
    const found = this.body.locate(point);
    if (!found) throw new InputError(`[${point.join(', ')}] is not a point of the body.`, 'Give one inside it.');
    const { element } = this;
    const { patch } = found;
    const { slot, reference } = slotAt(this.body.patches[patch], found.reference);
    const { indices, values } = element.sample(reference);
    const shapes = new Float64Array(element.size);
    indices.forEach((index, a) => (shapes[index] = values[a]));
    element.toNodalLoads(shapes);
    const unknowns = element.places.map((place) => this.unknownAt(patch, slot, place));
    return (state) => shapes.reduce((sum, shape, i) => sum + shape * state[unknowns[i]], 0);
  }
}
