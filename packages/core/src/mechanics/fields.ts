// The names of the mechanical fields.

export const DISPLACEMENTS = ['ux', 'uy', 'uz'] as const;

/** Total stresses, in Voigt's order. */
export const STRESSES = ['sxx', 'syy', 'szz', 'syz', 'sxz', 'sxy'] as const;

/** The two axes of each entry in Voigt's order. */
export const VOIGT_AXES = [
  [0, 0],
  [1, 1],
  [2, 2],
  [1, 2],
  [0, 2],
  [0, 1],
] as const;

/** The entry in Voigt's order of the axes i and j, at 3 i + j. */
export const VOIGT: readonly number[] = [0, 5, 4, 5, 1, 3, 4, 3, 2];

/** Of stresses in Voigt's order. */
export function vonMises([xx, yy, zz, yz, xz, xy]: readonly number[]): number {
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (yz ** 2 + xz ** 2 + xy ** 2));
}
