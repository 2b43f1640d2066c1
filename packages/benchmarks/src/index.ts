export { benchmarkFiles, loadBenchmark, type Benchmark, type PublishedValue } from './cases.js';
export { checkConformance, type ConformanceResult, type ConformanceSettings } from './conformance/suite.js';
export { benchmarkNames } from './generated/names.js';
export { trueError, type Reference } from './reference.js';
