export { identifyByGradient, type Identification, type Measurements } from './identify.js';
export { meltingThreshold } from './melting.js';
export { plan, type Condition, type Plan, type PlanSettings, type Verdict } from './plan.js';
export { sensitivities, type Sensitivities } from './sensitivities.js';
export type { SearchResult, SearchSettings } from './trials.js';
