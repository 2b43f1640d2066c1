export { Banded } from './banded.js';
export { scaledBesselI, scaledBesselK } from './bessel/scaled.js';
export { besselI, besselJ, besselK, besselY } from './bessel/unscaled.js';
export { complex, type Complex } from './complex.js';
export { erf, erfc } from './erf.js';
export { SingularMatrixError } from './errors.js';
export { gaussLegendre } from './gauss-legendre.js';
export { Tridiagonal } from './tridiagonal.js';
