export { InputError, SolveError, UnsupportedError } from './errors.js';
export * from './problem/index.js';
export type { Point } from './problem/geometry-types.js';
export type { Problem } from './problem/types.js';
export type { EnergyBalance, Solution, SolutionData } from './solve/solution.js';
export { solve, type Progress, type SolveSettings } from './solve/solve.js';
export type {
  Approximation,
  EnergyAccount,
  FieldValues,
  LossHistory,
  OptionSpec,
  ProbeValues,
  Resolution,
  RunContext,
  Solver,
} from './solve/solver.js';
export { measureLesion, type Lesion, type LesionSize } from './results/lesion.js';
