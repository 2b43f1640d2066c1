// The fields (u, p) inside a body, from the loads (t, resistance w·n) and the fields on its boundary:
//
//     field_k(x) = ∫ U_kj load_j - ∫ T_kj field_j + ∫ U_kj force_j over the body
//
// The fourth force is minus the resistance times a source of fluid.

/** A block is 4 × 4 complex numbers. The real part of entry (k, j) is at 8 j + 2 k, and the imaginary part follows. */
export const BLOCK = 32;

/** Its arguments are the direction and the distance from x to a point of the rule, and that point's measure. */
export interface Kernel {
  /** Writes the block U. */
  inside(ex: number, ey: number, ez: number, r: number, measure: number, out: Float64Array, at: number): void;
  /**
   * Follows `inside` at the same point, whose `normal` has the length of the measure. Writes the block T, and adds
   * `weight` times its singular part to the block `rigid`. Over the whole boundary, that part sums to -I from inside.
   */
  across(
    ex: number,
    ey: number,
    ez: number,
    r: number,
    normal: Float64Array,
    weight: number,
    out: Float64Array,
    at: number,
    rigid: Float64Array,
  ): void;
}
