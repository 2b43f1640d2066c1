// The response of an infinite solid to a unit force at the origin, at (x, y, z). With these, inside the body,
//
//     u_k = ∫ U_ki t_i - Σ_k,ij n_j u_i          σ_v = ∫ S_v,ij n_j u_i - Σ_i,v t_i
//
// where the kernels are taken at the boundary's point less the body's. Pairs of axes are in Voigt's order.

/** Where U[3 k + i], Σ[6 k + v] and S[6 v + w] begin in a kernel's values, and their number. */
export const AT = { U: 0, sigma: 9, S: 27, end: 63 } as const;

/** Writes U and its stress Σ; with `second`, also S, the stress of Σ's derivatives. */
export type StaticKernel = (x: number, y: number, z: number, out: Float64Array, second?: boolean) => void;

/** Kelvin's solution. Lee, Wang and Qin (2015), eq. (25). */
export function kelvin(mu: number, nu: number): StaticKernel {
  const [c, factor] = [1 - 2 * nu, 1 / (8 * Math.PI * (1 - nu))];
  const [e, p] = [new Float64Array(3), new Float64Array(6)];
  return (x, y, z, out, second) => {
    const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
    e[0] = x *= inverse;
    e[1] = y *= inverse;
    e[2] = z *= inverse;
    p[0] = x * x;
    p[1] = y * y;
    p[2] = z * z;
    p[3] = y * z;
    p[4] = x * z;
    p[5] = x * y;
    const a = (factor * inverse) / (2 * mu);
    const b = -factor * inverse * inverse;
    for (let k = 0; k < 3; k++) {
      for (let i = 0; i < 3; i++) {
        out[3 * k + i] = a * (e[k] * e[i] + (i === k ? 3 - 4 * nu : 0));
        out[9 + 6 * k + i] = b * e[k] * (3 * p[i] + (i === k ? c : -c));
        out[12 + 6 * k + i] = b * (3 * e[k] * p[3 + i] + (i === k ? 0 : c * e[3 - i - k]));
      }
    }
    if (!second) return;
    const s = 2 * mu * b * inverse;
    for (let i = 0; i < 3; i++) {
      for (let k = 0; k < 3; k++) {
        const same = i === k;
        out[27 + 6 * i + k] =
          s * (3 * c * (p[i] + p[k]) - 15 * p[i] * p[k] - 1 + 4 * nu + (same ? 12 * nu * p[i] + 2 * c : 0));
        out[30 + 6 * i + k] = out[45 + 6 * k + i] = s * p[3 + k] * (3 * c + (same ? 0 : 6 * nu) - 15 * p[i]);
        out[48 + 6 * i + k] = s * ((same ? 3 * nu * (1 - p[i]) + c : 3 * nu * p[6 - i - k]) - 15 * p[3 + i] * p[3 + k]);
      }
    }
  };
}
