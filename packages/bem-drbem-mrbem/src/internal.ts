// How Thermolag's own program lends threads to bem/convolution. It may change with any release.
export { solveFrequency } from './mechanics/convolution/frequency.js';
export { lendThreads, type FrequencyPool } from './mechanics/convolution/pool.js';
