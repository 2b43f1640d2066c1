export { sweepGrid, type SweepGrid } from './grid.js';
export { sweep, type SweepPoint, type SweepSettings } from './sweep.js';
