// The elements of a patch, and the maps between their coordinates and the patch's.
import type { Point } from '@thermolag/core';
import type { CellMap } from '@thermolag/core/internal';
import type { Patch, Side } from './body.js';
import { combinations, upTo } from './element.js';

/** Data are read this far inside an element, so that each side of a jump gets its own value. */
export const INSET = 1e-8;

/** An element's index along each axis of its patch. */
export type Slot = readonly number[];

/**
 * Were r linear in an element's coordinate ξ, a node on the axis of a round body would have no heat capacity. T is
 * even in r, so the element there has (r / width)² = a ξ + (1 - a) ξ² with this a, which gives the node a volume.
 */
const AXIAL_SLOPE = 0.4;

const axialRadius = (xi: number): number => Math.sqrt(xi * (AXIAL_SLOPE + (1 - AXIAL_SLOPE) * xi));

const axialCoordinate = (r: number): number =>
  (2 * r * r) / (AXIAL_SLOPE + Math.sqrt(AXIAL_SLOPE ** 2 + 4 * (1 - AXIAL_SLOPE) * r * r));

/** All of a patch, or those along one of its sides. */
export function slotsOf({ cuts }: Patch, side?: Omit<Side, 'patch'>): Slot[] {
  return combinations(
    cuts.map(({ length }, axis) => (axis === side?.axis ? [side.end * (length - 2)] : upTo(length - 1))),
  );
}

/** Where one element lies. */
export interface Placement {
  readonly map: CellMap;
  /** Whether it touches the axis of a round body. */
  readonly axial: boolean;
}

export function placementOf(patch: Patch, slot: Slot): Placement {
  const { cuts } = patch;
  const axial = patch.axial === true && slot[0] === 0;
  const widths = slot.map((k, axis) => cuts[axis][k + 1] - cuts[axis][k]);
  const [inPatch, slopes] = [new Float64Array(slot.length), widths.slice()];
  const map: CellMap = (reference, position, jacobian) => {
    for (let j = 0; j < slot.length; j++) inPatch[j] = cuts[j][slot[j]] + widths[j] * reference[j];
    if (axial) {
      const r = axialRadius(reference[0]);
      inPatch[0] = widths[0] * r;
      slopes[0] = (widths[0] * (AXIAL_SLOPE / 2 + (1 - AXIAL_SLOPE) * reference[0])) / r;
    }
    patch.map(inPatch, position, jacobian);
    for (let entry = 0; entry < slot.length ** 2; entry++) jacobian[entry] *= slopes[entry % slot.length];
  };
  return { map, axial };
}

/** The element that holds a point given in the patch's coordinates, and the point in the element's. */
export function slotAt({ cuts, axial }: Patch, inPatch: Point): { slot: Slot; reference: Point } {
  const slot = inPatch.map((x, axis) => cuts[axis].slice(1, -1).findLastIndex((cut) => cut <= x) + 1);
  const reference = slot.map((k, axis) => (inPatch[axis] - cuts[axis][k]) / (cuts[axis][k + 1] - cuts[axis][k]));
  return { slot, reference: axial && slot[0] === 0 ? reference.with(0, axialCoordinate(reference[0])) : reference };
}
