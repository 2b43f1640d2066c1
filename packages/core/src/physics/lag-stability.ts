// A Fourier mode with wavenumber² λ grows as exp(st), where C s Pq(s) + λ (k PT(s) + a C s Pq(s)) = 0 and a is the
// discrepancy. That is s Pq(s) + μ PT(s) = 0, with μ = λk / (C (1 + λa)) anywhere between 0 and k / (C a).
// Roots enter the right half-plane only across the imaginary axis, which they do at a few values of μ;
// so one Routh-Hurwitz test between each two of those values decides for all.

/** Coefficients, from the constant up. */
type Polynomial = readonly number[];

function evaluate(polynomial: Polynomial, x: number): number {
  return polynomial.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

function trim(polynomial: Polynomial): Polynomial {
  return polynomial.slice(0, polynomial.findLastIndex((coefficient) => coefficient !== 0) + 1);
}

/** The positive x at which the sign changes, in order. Those of the derivative separate them. */
function positiveRoots(polynomial: Polynomial): number[] {
  if (polynomial.length < 2) return [];
  const leading = polynomial[polynomial.length - 1];
  const bound = 2 + 2 * Math.max(...polynomial.map((coefficient) => Math.abs(coefficient / leading)));
  const ends = [0, ...positiveRoots(polynomial.slice(1).map((coefficient, i) => (i + 1) * coefficient)), bound];
  const isPositive = (x: number): boolean => evaluate(polynomial, x) > 0;
  return ends.slice(1).flatMap((high, i) => {
    let low = ends[i];
    if (isPositive(low) === isPositive(high)) return [];
    for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
      if (isPositive(middle) === isPositive(low)) low = middle;
      else high = middle;
    }
    return [high];
  });
}

/** Whether every root has a negative real part, by Routh's array; the leading coefficient is positive. */
function isHurwitz(polynomial: Polynomial): boolean {
  const descending = trim(polynomial).toReversed();
  let upper = descending.filter((_, i) => i % 2 === 0);
  let lower = descending.filter((_, i) => i % 2 === 1);
  while (lower.length > 0) {
    if (!(lower[0] > 0)) return false;
    const ratio = upper[0] / lower[0];
    [upper, lower] = [lower, upper.slice(1).map((entry, i) => entry - ratio * (lower[i + 1] ?? 0))];
  }
  return true;
}

/** Re(p(iω) q(-iω)) as a polynomial in ω². Terms that cancel to round-off are zero. */
function realPartOnAxis(p: Polynomial, q: Polynomial): Polynomial {
  const coefficients = Array.from({ length: Math.ceil((p.length + q.length) / 2) }, (_, power) => {
    const terms = p.map((coefficient, i) => (-1) ** (power + i) * coefficient * (q[2 * power - i] ?? 0));
    const sum = terms.reduce((total, term) => total + term, 0);
    return Math.abs(sum) > 1e-13 * Math.max(...terms.map(Math.abs)) ? sum : 0;
  });
  return trim(coefficients);
}

/** The μ at which a root lies on the imaginary axis: there μ = -s Pq(s) / PT(s) is real. */
function crossings(flux: Polynomial, gradient: Polynomial): number[] {
  const numerator = realPartOnAxis([0, ...flux], gradient);
  const denominator = realPartOnAxis(gradient, gradient);
  return positiveRoots(realPartOnAxis(flux, gradient)).map((x) => -evaluate(numerator, x) / evaluate(denominator, x));
}

/**
 * Whether no mode grows under Pq(d/dt) q = -PT(d/dt) k grad T.
 * `flux` and `gradient` hold the coefficients of s, s², ..., none negative. `fastestRate` is k / (C × discrepancy).
 */
export function lagsAreStable(flux: readonly number[], gradient: readonly number[], fastestRate = Infinity): boolean {
  const time = Math.max(0, ...[flux, gradient].flatMap((lags) => lags.map((lag, i) => lag ** (1 / (i + 1)))));
  if (time === 0) return true;
  const [Pq, PT] = [flux, gradient].map((lags) => trim([1, ...lags.map((lag, i) => lag / time ** (i + 1))]));
  const limit = fastestRate * time;
  if (limit === 0) return isHurwitz(Pq);
  const critical = crossings(Pq, PT).filter((mu) => mu > 0 && mu < limit);
  const ends = [0, ...critical.sort((a, b) => a - b), limit];
  return ends.slice(1).every((high, i) => {
    const low = ends[i];
    const mu = low === 0 ? Math.min(1, high / 2) : Math.min(2 * low, (low + high) / 2);
    const length = Math.max(Pq.length + 1, PT.length);
    return isHurwitz(Array.from({ length }, (_, power) => (Pq[power - 1] ?? 0) + mu * (PT[power] ?? 0)));
  });
}
