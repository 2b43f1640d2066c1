import type { Problem } from '@thermolag/core';
import { absorbedBetween, beamIntegral, Coefficient, litSide, sourceAmplitude, Supply } from '@thermolag/core/internal';
import { attenuationOf, envelopeOf, type Laser, type LayeredGeometry, type Source } from '@thermolag/core/toolkit';
import type { Sites } from './sites.js';
import type { Space } from './space.js';

/** The sites that a source heats, with each one's share of a unit amplitude. */
interface Heated {
  readonly sites: Sites;
  readonly shares: Float64Array;
}

/** Each site's weight times the beam's profile there. */
function underBeam({ beam }: Laser, { shape, depthAxis }: LayeredGeometry, sites: Sites): Float64Array {
  if (!beam) return sites.weights();
  const across = sites.coordinates(1 - depthAxis);
  const centre = shape === 'axisymmetric' ? 0 : beam.center[0];
  return sites.weights().map((weight, i) => {
    const squared = ((across[i] - centre) / beam.radius) ** 2;
    return weight * (beam.shape === 'gaussian' ? Math.exp(-squared) : Number(squared < 1));
  });
}

/** Light is sampled at the nodes and scaled to its exact integral over the layer, so that no mesh loses any. */
function lit(laser: Laser, geometry: LayeredGeometry, space: Space, layer: number, nodes: Sites): Heated | undefined {
  const { depthAxis: axis, layers, extent } = geometry;
  const end = litSide(geometry);
  const beam = beamIntegral(laser, geometry, extent.toSpliced(axis, 1));
  const scaled = (sites: Sites, samples: Float64Array, total: number): Heated | undefined => {
    const sum = samples.reduce((all, sample) => all + sample);
    if (!(sum > 0 && total > 0)) return undefined;
    return { sites: sites.projected(axis, extent[axis][end]), shares: samples.map((sample) => (sample / sum) * total) };
  };
  if (laser.absorption.model === 'surface') {
    if (layer !== end * (layers.length - 1)) return undefined;
    const face = space.face({ patch: layer, axis, end });
    return scaled(
      face,
      underBeam(laser, geometry, face),
      axis === 0 ? beam * space.body.girth([extent[0][end]]) : beam,
    );
  }
  const attenuation = attenuationOf(laser, geometry);
  const { from, to } = layers[layer];
  const [entry, depths] = [end === 0 ? from : to, nodes.coordinates(axis)];
  const samples = underBeam(laser, geometry, nodes).map(
    (weight, i) => weight * Math.exp(-attenuation[layer].mu * Math.abs(depths[i] - entry)),
  );
  return scaled(nodes, samples, beam * absorbedBetween(geometry, attenuation, layer, [from, to]));
}

/** The problem's sources in one patch. Only a layered body takes lasers, and its patches are its layers. */
export function sourceTerms(problem: Problem, space: Space, patch: number, nodes: Sites, reference: number): Supply[] {
  const heatedBy = (source: Source): Heated | undefined => {
    if (source.type === 'laser') return lit(source, problem.geometry as LayeredGeometry, space, patch, nodes);
    return source.in && source.in !== nodes.block.material.name ? undefined : { sites: nodes, shares: nodes.weights() };
  };
  return problem.sources.flatMap((source) => {
    const heated = heatedBy(source);
    if (!heated) return [];
    const envelope = envelopeOf(source.pulse, problem.time?.end ?? 0);
    const power = new Coefficient(sourceAmplitude(source, envelope), heated.sites, reference, heated.shares);
    return new Supply(power, envelope, heated.sites, 'T', 'absorbed');
  });
}
