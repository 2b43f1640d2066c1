// Runs on a worker thread: one frequency of bem/convolution at a time.
export { solveFrequency as default } from '@thermolag/bem-drbem-mrbem/internal';
