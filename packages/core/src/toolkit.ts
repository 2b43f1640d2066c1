// What the author of a solver needs beyond the main entry point.
export { CEM_TEMPERATURE, cem43Rate, damageRate } from './physics/dose.js';
export { envelopeOf, gaussianWidth, type Envelope } from './physics/pulse.js';
export type { Layer, LayeredGeometry } from './problem/geometry-types.js';
export { isLayered, layerIndexAt, stateAt } from './problem/layers.js';
export { constantQuantity, createState, type Landmark, type Quantity, type State } from './problem/quantity.js';
export type { Boundary, Conductor, Lag, Laser, Material, Pulse, Source } from './problem/types.js';
export { featuresOf, uncovered, type Feature } from './solve/features.js';
export { measureScales, relativeDifference, reportTimes, sampleProbes } from './solve/scales.js';
export {
  LaplaceInversion,
  type InversionEffort,
  type Inverted,
  type LaplaceResponse,
  type LaplaceSystem,
} from './time/laplace.js';
export { fittedSignal, knotsAround, pulseSignal, type Signal } from './time/laplace-signal.js';
export { attenuationOf, sourceFactor } from './physics/light.js';
export { nearest } from './problem/suggest.js';
export { evenAxis, gradedAxis, type Axis, type AxisPlan } from './mesh/axis.js';
export { interpolationWeights } from './mesh/interpolation.js';
export { metricOf } from './mesh/metric.js';
export { faceName, planMesh } from './mesh/plan.js';
export { product, reciprocal, sum } from './physics/algebra.js';
export { exchangesAt, perfusionOf, type Exchange } from './physics/exchange.js';
export { dependsOn, restingState } from './physics/inventory.js';
export { LagLaw } from './physics/lag.js';
export { conductivityAlong, conducts, launchesFronts, waveOf } from './physics/lengths.js';
export { absorbedBetween, beamIntegral, litSide, sourceAmplitude } from './physics/light.js';
export { family } from './solve/family.js';
export { adaptiveStepper } from './time/adaptive-stepper.js';
export { backwardEuler, crankNicolson, type StepPlan } from './time/fixed-stepper.js';
export type { Cursor } from './time/runge-kutta.js';
export { sameTime, scheduleOf, shortestAge, within, type Interval } from './time/schedule.js';
export type { Stage, StageSystem } from './time/stage.js';
export { breakdown, type Stepper } from './time/stepper.js';
export { Trajectory } from './time/trajectory.js';
export { difference } from './physics/algebra.js';
export { mixtureOf, type Mixture } from './physics/blood.js';
export { Enthalpy } from './physics/enthalpy.js';
export { extinctionOf, isStratified } from './physics/light.js';
export { liquidFraction, liquidIntegral, mixedByMelting } from './physics/melting.js';
export { LESION_DOSES } from './results/lesion.js';
export { samplingAxes, timeReached, type SamplingAxis } from './results/sampling.js';
