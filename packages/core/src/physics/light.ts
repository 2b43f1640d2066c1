import { erf, gaussLegendre } from '@thermolag/linalg';
import { metricOf } from '../mesh/metric.js';
import type { LayeredGeometry } from '../problem/geometry-types.js';

import { constantQuantity, createState, type Quantity, type State } from '../problem/quantity.js';
import type { Laser, Material, Source } from '../problem/types.js';
import { difference, product, sum } from './algebra.js';
import type { Envelope } from './pulse.js';

type Interval = readonly [number, number];

/** In a layer Q = I entering mu exp(-mu d), with d the distance from the layer's lit side. */
export interface Attenuation {
  readonly mu: number;
  readonly entering: number;
}

/** Light falls on the outside of a cylinder or sphere, and on the start of the depth axis otherwise. */
export function litSide({ shape }: LayeredGeometry): 0 | 1 {
  return shape === 'cylinder' || shape === 'sphere' ? 1 : 0;
}

/** What multiplies a source's envelope: its power density, or the irradiance that enters at the beam's centre. */
export function sourceAmplitude(source: Source, envelope: Envelope): Quantity {
  if (source.type === 'volume') return source.strength;
  const scale = constantQuantity(source.measure === 'fluence' ? 1 / envelope.area : 1);
  return product(source.strength, difference(constantQuantity(1), source.reflectivity), scale);
}

export function sourceFactor(source: Source, envelope: Envelope, state: State): number {
  return sourceAmplitude(source, envelope).at(state);
}

/** The integral of mu exp(-mu d), weighted by area, over a stretch of one layer. */
function absorbedWithin(geometry: LayeredGeometry, index: number, mu: number, [from, to]: Interval): number {
  const layer = geometry.layers[index];
  if (litSide(geometry) === 0) return -Math.exp(-mu * (from - layer.from)) * Math.expm1(-mu * (to - from));
  const { area } = metricOf(geometry, geometry.depthAxis);
  const { nodes, weights } = gaussLegendre(8);
  // Light is spent after 40 absorption depths.
  const reach = Math.min(to - from, 40 / mu);
  const panels = Math.ceil((mu * reach) / 2);
  let total = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (let i = 0; i < nodes.length; i++) {
      const d = ((panel + (nodes[i] + 1) / 2) * reach) / panels;
      total += ((weights[i] * reach) / panels / 2) * area(to - d) * Math.exp(-mu * d);
    }
  }
  return mu * Math.exp(-mu * (layer.to - to)) * total;
}

/** The part of a unit irradiance that a stretch of one layer absorbs, weighted by area. */
export function absorbedBetween(
  geometry: LayeredGeometry,
  attenuation: readonly Attenuation[],
  layer: number,
  stretch: Interval,
): number {
  const { mu, entering } = attenuation[layer];
  return entering * absorbedWithin(geometry, layer, mu, stretch);
}

export function absorbedInAll(geometry: LayeredGeometry, attenuation: readonly Attenuation[]): number {
  return geometry.layers.reduce(
    (all, { from, to }, i) => all + absorbedBetween(geometry, attenuation, i, [from, to]),
    0,
  );
}

export function litArea(geometry: LayeredGeometry): number {
  const { depthAxis, extent } = geometry;
  return metricOf(geometry, depthAxis).area(extent[depthAxis][litSide(geometry)]);
}

/** The rate at which the collimated beam fades with depth in a material; in the diffusion model, scattering counts too. */
export function extinctionOf({ absorption }: Laser, { optics }: Material): Quantity {
  if (absorption.model === 'beer-lambert' && absorption.depth) return constantQuantity(1 / absorption.depth);
  const scattering = absorption.model === 'diffusion' ? optics?.reducedScattering : undefined;
  return sum(optics?.absorption ?? constantQuantity(0), scattering ?? constantQuantity(0));
}

/** Whether the extinction is one constant in each layer, so that `attenuationOf` is exact. */
export function isStratified(laser: Laser, { layers, regions }: LayeredGeometry): boolean {
  const extinctions = layers.map(({ material }) => extinctionOf(laser, material).constant);
  const alike = (material: Material): boolean =>
    extinctions.every((mu) => mu === extinctionOf(laser, material).constant);
  return extinctions.every((mu) => mu !== undefined) && regions.every(({ material }) => !material || alike(material));
}

/** Beer-Lambert's law through the layers, with the optical properties that they have in this state. */
export function attenuationOf(laser: Laser, geometry: LayeredGeometry, state = createState()): Attenuation[] {
  const { layers } = geometry;
  const { absorption } = laser;
  const coefficients = layers.map(({ material }) => extinctionOf(laser, material).at(state));
  const thickness = layers.map(({ from, to }, i) => coefficients[i] * (to - from));
  const attenuation = coefficients.map((mu, i) => {
    const before = litSide(geometry) === 0 ? thickness.slice(0, i) : thickness.slice(i + 1);
    return { mu, entering: Math.exp(-before.reduce((all, value) => all + value, 0)) };
  });
  if (absorption.model !== 'beer-lambert' || !absorption.confine) return attenuation;
  const scale = litArea(geometry) / absorbedInAll(geometry, attenuation);
  return attenuation.map(({ mu, entering }) => ({ mu, entering: Number.isFinite(scale) ? scale * entering : 0 }));
}

/** The area that the unit disc shares with the rectangle between the origin and (x, y), signed like x y. */
function discCorner(x: number, y: number): number {
  const [a, b] = [Math.min(1, Math.abs(x)), Math.min(1, Math.abs(y))];
  const underArc = (u: number): number => (u * Math.sqrt(1 - u * u) + Math.asin(u)) / 2;
  const flat = Math.min(a, Math.sqrt(1 - b * b));
  return Math.sign(x * y) * (flat * b + underArc(a) - underArc(flat));
}

/** The integral of the beam's profile over a patch of the lit face: one interval for each axis but the depth. */
export function beamIntegral({ beam }: Laser, geometry: LayeredGeometry, patch: readonly Interval[]): number {
  const radial = geometry.shape === 'axisymmetric';
  if (!beam) {
    return radial
      ? metricOf(geometry, 0).measure(...patch[0])
      : patch.reduce((all, [from, to]) => all * (to - from), 1);
  }
  const { radius } = beam;
  const scaled = patch.map((interval, i) => interval.map((at) => (at - (radial ? 0 : beam.center[i])) / radius));
  const [a, b] = scaled[0];
  const clip = (u: number): number => Math.max(-1, Math.min(1, u));
  if (radial) {
    const part = beam.shape === 'flat' ? clip(b) ** 2 - clip(a) ** 2 : -Math.exp(-a * a) * Math.expm1(a * a - b * b);
    return Math.PI * radius ** 2 * part;
  }
  if (beam.shape === 'gaussian') {
    return scaled.reduce((all, [from, to]) => (all * radius * Math.sqrt(Math.PI) * (erf(to) - erf(from))) / 2, 1);
  }
  if (patch.length === 1) return radius * (clip(b) - clip(a));
  const [c, d] = scaled[1];
  return radius ** 2 * (discCorner(b, d) - discCorner(a, d) - discCorner(b, c) + discCorner(a, c));
}
