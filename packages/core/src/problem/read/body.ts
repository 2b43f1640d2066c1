import type { Geometry, Point } from '../geometry-types.js';
import type { Material } from '../types.js';
import type { Entry } from './entry.js';

/** A geometry, with what the rest of the reading asks of it whatever its kind. */
export interface Body {
  readonly geometry: Geometry;
  /** Each boundary, with the materials that may touch it. */
  readonly faces: ReadonlyMap<string, readonly Material[]>;
  /** Its largest extent, or for a mesh its length unit. */
  readonly size: number;
  /** Undefined where the shape gives no hint. */
  defaultProbes(): Record<string, Point> | undefined;
  /** Where the body is, in words, if the point lies outside. */
  whyOutside(point: Point): string | undefined;
}

export type Materials = Readonly<Record<string, Material>>;

export function materialNamed(entry: Entry<string>, materials: Materials): Material {
  entry.checkName('material', entry.raw, Object.keys(materials), 'Define it under "materials".');
  return materials[entry.raw];
}

export function checkBoundaryName(entry: Entry<unknown>, name: string, { faces }: Body): readonly Material[] {
  entry.checkName('boundary', name, [...faces.keys()], 'Give that name to a part of the geometry.');
  return faces.get(name) ?? [];
}
