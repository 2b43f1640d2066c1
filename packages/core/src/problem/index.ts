export { problemFromData, problemToData, type ProblemData } from './data.js';
export { defineProblem, loadProblem, parseProblem, type ProblemDefinition } from './load.js';
export type { Resolver } from './read/attachments.js';
export { problemSchema } from './schema/problem.js';
export { parseQuantity } from './units/index.js';
