/** A relative error or a tolerance, to two digits. */
export function formatError(error: number | null | undefined): string {
  if (error === null || error === undefined) return 'unknown';
  return error === 0 ? '0' : error.toExponential(1).replace('.0e', 'e');
}

/** To at most so many significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7);
  return isPlain ? String(rounded) : rounded.toExponential();
}

export function formatDuration(seconds: number): string {
  if (seconds < 1) return `${formatNumber(seconds * 1e3, 2)} ms`;
  return seconds < 120 ? `${seconds.toFixed(1)} s` : `${(seconds / 60).toFixed(1)} min`;
}

/** With the digits that an error of this size leaves, and one more. */
export function formatToWithin(value: number, error: number): string {
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(error)));
  return decimals <= 12 && Math.abs(value) < 1e9 ? value.toFixed(decimals) : formatNumber(value, 10);
}
