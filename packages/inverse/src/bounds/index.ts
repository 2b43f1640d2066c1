export { findBounds } from './bounds.js';
export { solveIntervals } from './intervals.js';
export type { Bounds, BoundsProgress, BoundsSettings, Intervals, Outputs, Quantile, SobolIndices } from './types.js';
