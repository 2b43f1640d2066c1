// Dense algebra on parts: one array where the numbers are real, and two where they are complex.
import { dot } from '@thermolag/core/potential';
import { factorLU } from '@thermolag/linalg';

export type Parts = readonly Float64Array[];

/** A matrix, in rows of this width, times a vector. A shorter one is taken to end in zeros. */
export function times(matrix: Parts, vector: Parts, width: number): Float64Array[] {
  const product = matrix.map(() => new Float64Array(matrix[0].length / width));
  matrix.forEach((rows, p) => {
    vector.forEach((values, q) => {
      const [target, sign] = [product[(p + q) % 2], p + q === 2 ? -1 : 1];
      for (let i = 0; i < target.length; i++) target[i] += sign * dot(rows, values, i * width);
    });
  });
  return product;
}

export function factored([re, im]: Parts, size: number): (rhs: Parts) => Parts {
  if (!im) {
    const factors = factorLU({ rows: size, columns: size, data: re });
    return ([rhs]) => [factors.solve(rhs)];
  }
  const factors = factorLU({ rows: size, columns: size, re, im });
  return (rhs) => {
    const solution = factors.solve({ re: rhs[0], im: rhs[1] });
    return [solution.re, solution.im];
  };
}
