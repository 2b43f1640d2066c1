import type { CellMesh } from '../geometry/cell-mesh.js';
import type { Quantity } from './quantity.js';
import type { Material } from './types.js';

/** One number for each of the geometry's coordinates. */
export type Point = readonly number[];

export type Coordinate = 'x' | 'y' | 'z' | 'r';

export interface Layer {
  readonly material: Material;
  /** Its extent along the depth axis. The first layer starts at 0, or at `innerRadius`. */
  readonly from: number;
  readonly to: number;
  /** Between this layer and the one before; absent for perfect contact. */
  readonly contactResistance?: Quantity;
}

export interface Region {
  /** One interval for each coordinate. */
  readonly box: readonly (readonly [number, number])[];
  readonly material?: Material;
  readonly temperature?: Quantity;
}

export interface LayeredGeometry {
  readonly shape: 'slab' | 'cylinder' | 'sphere' | 'rectangle' | 'axisymmetric' | 'box';
  readonly coordinates: readonly Coordinate[];
  /** The index in `coordinates` along which the layers stack. */
  readonly depthAxis: number;
  /** One interval for each coordinate. */
  readonly extent: readonly (readonly [number, number])[];
  readonly layers: readonly Layer[];
  readonly regions: readonly Region[];
}

/** Angles are in radians. */
export type OutlinePiece = { readonly name?: string } & (
  | { readonly kind: 'line'; readonly points: readonly Point[] }
  | {
      readonly kind: 'arc';
      readonly center: Point;
      readonly radius: number;
      readonly from: number;
      readonly to: number;
    }
  | { readonly kind: 'circle'; readonly center: Point; readonly radius: number }
  | { readonly kind: 'ellipse'; readonly center: Point; readonly radii: readonly [number, number] }
);

export interface OutlineGeometry {
  readonly shape: 'outline' | 'extrusion';
  readonly coordinates: readonly Coordinate[];
  readonly material: Material;
  readonly outline: readonly OutlinePiece[];
  readonly holes: readonly (readonly OutlinePiece[])[];
  /** Of an extrusion. */
  readonly height?: number;
}

export interface MeshGeometry {
  readonly shape: 'mesh';
  readonly coordinates: readonly Coordinate[];
  readonly file: string;
  /** The Gmsh file as it was read. */
  readonly content: Uint8Array;
  /** Metres in one length unit of the file. */
  readonly unit: number;
  readonly material?: Material;
  /** By physical group. */
  readonly materials?: Readonly<Record<string, Material>>;
  /** In metres, with the materials. */
  readonly mesh: CellMesh;
}

/** A body without layers. */
export type MeshedGeometry = OutlineGeometry | MeshGeometry;

export type Geometry = LayeredGeometry | MeshedGeometry;
