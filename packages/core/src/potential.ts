// The potential form of the heat balance, and patches: what the boundary and the meshless methods share. Like
// internal.ts, this is not a public interface.
export { addScaled, dot, joined, largestIn } from './potential/vectors.js';
export { type Body, type Face, type Field, type Green, type Load, type Medium, type Site } from './potential/body.js';
export {
  axesOf,
  blend,
  cut,
  divide,
  lattice,
  lengthsOf,
  normalOn,
  parametersOf,
  placeOn,
  type Patch,
} from './patches/patch.js';
export { Frame } from './potential/frame.js';
export { isUniform, physicsOf, uptakeOf, type Condition, type Physics, type Zone } from './potential/physics.js';
export { monomials, RADIALS, type Polynomial, type Radial } from './potential/radial.js';
export { Memory } from './potential/memory.js';
export { Work } from './potential/work.js';
export { beamProfile, lightInLayer, lightOnFace } from './physics/irradiance.js';
export { cellsOf, cellsOfSlab, coarseMeshOf, sidesOf, tracesOf } from './patches/coarse.js';
export { Corners } from './patches/corners.js';
export { chordsOf, edgeOf, planesOf, spotAt, scaled, spotsOf, wallsOf } from './patches/features.js';
export { graded, sizeAt, type Feature } from './patches/grading.js';
export { hasUniformUptake, steadyState } from './potential/steady.js';
export {
  ALWAYS,
  IN_TIME,
  NONLINEAR,
  SLABS,
  whyNoSteps,
  whyNotAffine,
  whyNotAtRest,
  whyNotCovered,
  whyNotLinear,
  whyNotTheseLasers,
  whyNotTheseRates,
} from './potential/coverage.js';
export { march, type Stepping } from './potential/march.js';
export { placesOf, type Place } from './potential/places.js';
export { historyOf, initialAt } from './potential/history.js';
export { Stages } from './potential/stages.js';
export { lagrangeAt } from './patches/lagrange.js';
