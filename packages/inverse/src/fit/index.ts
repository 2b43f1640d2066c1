export { fit } from './fit.js';
export { rankModels, type ModelRanking, type RankedModel } from './rank.js';
export { readTrace, type TraceFormat, type TraceTable } from './read-trace.js';
export type { Fit, FitProgress, FitSettings, FittedTrace, FittedValue, Trace, TraceAdjustment } from './types.js';
