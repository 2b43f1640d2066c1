export function dot(a: Float64Array, b: Float64Array, from = 0): number {
  const { length } = b;
  let [first, second, third, fourth] = [0, 0, 0, 0];
  let i = 0;
  for (; i + 3 < length; i += 4) {
    first += a[from + i] * b[i];
    second += a[from + i + 1] * b[i + 1];
    third += a[from + i + 2] * b[i + 2];
    fourth += a[from + i + 3] * b[i + 3];
  }
  for (; i < length; i++) first += a[from + i] * b[i];
  return first + second + third + fourth;
}

export function addScaled(target: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) target[i] += factor * values[i];
}

export function largestIn(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

export function joined(...arrays: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((at, array) => (whole.set(array, at), at + array.length), 0);
  return whole;
}
