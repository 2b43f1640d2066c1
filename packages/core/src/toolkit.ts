// What the author of a solver needs beyond the main entry point.
export { CEM_TEMPERATURE, cem43Rate, damageRate } from './physics/dose.js';
export { envelopeOf, gaussianWidth, type Envelope } from './physics/pulse.js';
export type { Layer, LayeredGeometry } from './problem/geometry-types.js';
export { isLayered, layerIndexAt, stateAt } from './problem/layers.js';
export { createState, type Landmark, type Quantity, type State } from './problem/quantity.js';
export type { Boundary, Conductor, Lag, Laser, Material, Pulse, Source } from './problem/types.js';
export { featuresOf, uncovered, type Feature } from './solve/features.js';
export { measureScales, relativeDifference, reportTimes, sampleProbes } from './solve/scales.js';
