const SERIES_LIMIT = 0.5;
/** Beyond these, erf rounds to 1 and erfc to 0. */
const ERF_LIMIT = 6;
const ERFC_LIMIT = 27.3;

/** erf x = (2/√π) Σ (−1)ᵏ x²ᵏ⁺¹ / (k! (2k + 1)). */
const SERIES = new Float64Array(13);
for (let k = 0, term = 2 / Math.sqrt(Math.PI); k < SERIES.length; k++, term /= -k) SERIES[k] = term / (2 * k + 1);

/** The trapezoidal rule below errs by exp(−π²/h²), which is 7e-18 at this step h. */
const STEP = 0.5;
const SQUARED_NODES = Float64Array.from({ length: 12 }, (_, k) => ((k + 1) * STEP) ** 2);
const WEIGHTS = SQUARED_NODES.map((square) => Math.exp(-square));

function erfNearZero(x: number): number {
  const square = x * x;
  let sum = 0;
  for (let k = SERIES.length - 1; k >= 0; k--) sum = sum * square + SERIES[k];
  return x * sum;
}

/** exp(−x²), free of the rounding of x²: the leading 24 bits of x square exactly, and the rest is small. */
function gaussian(x: number): number {
  const head = Math.fround(x);
  const rest = (head - x) * (head + x);
  return Math.exp(-head * head) * (1 + rest * (1 + rest * (1 / 2 + rest / 6)));
}

/**
 * erfc x = (x/π) exp(−x²) ∫ exp(−t²)/(t² + x²) dt over the real line, by the trapezoidal rule, less the residue of
 * the poles at ±ix while they are near. Matta and Reichel (1971); Hunter and Regan (1972).
 */
function erfcAwayFromZero(x: number): number {
  if (x > ERFC_LIMIT) return 0;
  const square = x * x;
  let sum = 0;
  for (let k = WEIGHTS.length - 1; k >= 0; k--) sum += WEIGHTS[k] / (SQUARED_NODES[k] + square);
  const poles = x < Math.PI / STEP ? 2 / (Math.exp(((2 * Math.PI) / STEP) * x) - 1) : 0;
  return (STEP / Math.PI) * (2 * x * sum + 1 / x) * gaussian(x) - poles;
}

/** The error function, to about 1e-15 of its value. */
export function erf(x: number): number {
  const size = Math.abs(x);
  if (size < SERIES_LIMIT) return erfNearZero(x);
  return Math.sign(x) * (size > ERF_LIMIT ? 1 : 1 - erfcAwayFromZero(size));
}

/** 1 − erf x, to about 1e-15 of its value, in the tail too. */
export function erfc(x: number): number {
  return x < SERIES_LIMIT ? 1 - erf(x) : erfcAwayFromZero(x);
}
