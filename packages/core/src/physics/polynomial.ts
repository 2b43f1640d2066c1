import { complex, type Complex } from '@thermolag/linalg';

const { of, add, sub, mul, div, scale, abs, exp } = complex;

/** The coefficients run from the constant term up. */
export function polynomialAt(coefficients: readonly number[], s: Complex): Complex {
  let sum = of(0);
  for (let j = coefficients.length - 1; j >= 0; j--) sum = add(mul(sum, s), of(coefficients[j]));
  return sum;
}

/** The roots of a polynomial whose constant term is not 0, by the iteration of Durand (1960) and Kerner (1966). */
export function rootsOf(polynomial: readonly number[]): Complex[] {
  const degree = polynomial.findLastIndex((coefficient) => coefficient !== 0);
  if (degree < 2) return [];
  const unit = Math.abs(polynomial[0] / polynomial[degree]) ** (1 / degree);
  const scaled = polynomial.slice(0, degree + 1).map((coefficient, j) => coefficient * unit ** j);
  const roots = Array.from({ length: degree }, (_, i) => exp(of(0.1, 0.4 + (2 * Math.PI * i) / degree)));
  for (let pass = 0, settled = false; pass < 200 && !settled; pass++) {
    settled = true;
    roots.forEach((root, i) => {
      const slope = roots.reduce(
        (product, other, j) => (j === i ? product : mul(product, sub(root, other))),
        of(scaled[degree]),
      );
      const step = div(polynomialAt(scaled, root), slope);
      roots[i] = sub(root, step);
      settled &&= abs(step) < 1e-12 * abs(root);
    });
  }
  return roots.map((root) => scale(root, unit));
}
