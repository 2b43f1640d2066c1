// Hooke's law across a plane.
import { invertJacobian, VOIGT } from '@thermolag/core/internal';

const acoustic = new Float64Array(9);

/** Writes the inverse of Γ_ik = C_ijkl n_j n_l. */
export function inverseAcoustic(C: Float64Array, n: ArrayLike<number>, out: Float64Array): void {
  for (let i = 0; i < 3; i++) {
    for (let k = 0; k <= i; k++) {
      let sum = 0;
      for (let j = 0; j < 3; j++)
        for (let l = 0; l < 3; l++) sum += C[6 * VOIGT[3 * i + j] + VOIGT[3 * k + l]] * n[j] * n[l];
      acoustic[3 * i + k] = acoustic[3 * k + i] = sum;
    }
  }
  invertJacobian(acoustic, 3, out);
}

/** Of the derivatives of u_i by x_j, at 3 i + j: in Voigt's order, with engineering shear. */
export function strainOf(gradient: ArrayLike<number>): number[] {
  const strain = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < 9; at++) strain[VOIGT[at]] += gradient[at];
  return strain;
}

export function tractionOf(stress: ArrayLike<number>, n: ArrayLike<number>): number[] {
  return [0, 3, 6].map((at) => stress[VOIGT[at]] * n[0] + stress[VOIGT[at + 1]] * n[1] + stress[VOIGT[at + 2]] * n[2]);
}
