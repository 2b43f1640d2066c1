// What every scheme asks of space. The unknown is the potential Φ of the heat flux, q = -grad Φ, which is k T at rest.
// Lags then need no derivative of any data, and a flux condition is one on Φ's slope alone.
import type { Point } from '../problem/geometry-types.js';
import type { Condition } from './physics.js';

/** A place at which the heat per volume is taken. */
export interface Site {
  readonly point: Point;
  readonly zone: number;
}

/** A node of the boundary. */
export interface Face extends Site {
  readonly names: readonly string[];
  /** Absent where two layers meet. */
  readonly condition?: Condition;
  /** Its share of the boundary, where that is known. */
  readonly weight?: number;
}

/** -lap Φ + reaction Φ = f in each zone, and dΦ/dn + exchange Φ = g on each face that is not held. */
export interface Medium {
  readonly reactions: readonly number[];
  readonly exchanges: Float64Array;
  /** Of each zone, the κ in κ T = Φ + H. H is what the lags remember. */
  readonly conductivities: readonly number[];
}

/** f at the sites. At the faces: g; Φ where they are held; and H where layers meet. */
export interface Load {
  readonly sites: Float64Array;
  readonly faces: Float64Array;
}

/** Φ. Its values at the sites are computed when they are first asked for. */
export interface Field {
  sites(): Float64Array;
  readonly faces: Float64Array;
  /** From which it is read elsewhere. */
  readonly state: Float64Array;
}

/** The factored equations of one medium. */
export interface Green {
  solve(load: Load): Field;
  /** Media that have the same kernel share this function, and its readers take the fields of any of them. */
  readonly readerAt: (point: Point) => (field: Field) => number;
}

export interface Body {
  readonly sites: readonly Site[];
  readonly faces: readonly Face[];
  readonly unknowns: number;
  /** Whether the heat at the sites may depend on their temperature in a way that a medium cannot take in. */
  readonly solved: boolean;
  /** The solves that cost as much as a new factorisation. */
  readonly patience: number;
  greenOf(medium: Medium): Green;
  /** Of a body of cells: reads values at the sites at another point. */
  interpolatorAt?(point: Point): (values: Float64Array) => number;
  /** The condition at a point, if it lies on the boundary. */
  conditionAt?(point: Point): Condition | undefined;
}
