export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** The largest magnitude, or NaN if there is one. */
export function largest(x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) {
    const size = Math.abs(x[i]);
    if (size > most) most = size;
    else if (Number.isNaN(size)) return NaN;
  }
  return most;
}

/** y += factor x. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** y = x + factor y. */
export function scaleAndAdd(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] = x[i] + factor * y[i];
}

/** y = x / its largest magnitude, which is returned. Products of such vectors neither underflow nor overflow. */
export function normalise(y: Float64Array, x: Float64Array): number {
  const scale = largest(x);
  for (let i = 0; i < y.length; i++) y[i] = x[i] / scale;
  return scale;
}

/** y = factor x. */
export function setScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] = factor * x[i];
}
