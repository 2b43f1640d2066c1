import type { Problem } from '@thermolag/core';
import {
  absorbedBetween,
  attenuationOf,
  beamIntegral,
  conducts,
  envelopeOf,
  litSide,
  sourceAmplitude,
  type Laser,
  type Source,
} from '@thermolag/core/toolkit';
import { neighbour, type Grid } from '../grid/grid.js';
import { cellsOf, type Sites } from '../grid/sites.js';
import { Coefficient } from './coefficient.js';
import { Supply } from './supply.js';

/** Where a source acts in a block, and the power that each site takes from a unit amplitude. */
export interface Deposit {
  readonly sites: Sites;
  readonly weights: Float64Array;
  readonly field: 'T' | 'Te';
}

/** The beam's integral over each node's part of the lit face, in the order of the block's depth lines. */
function beamOver(laser: Laser, { geometry, block }: Sites): number[] {
  let patches: [number, number][][] = [[]];
  for (const nodes of block.nodes.toSpliced(geometry.depthAxis, 1)) {
    patches = cellsOf(nodes).flatMap((cell) => patches.map((patch) => [...patch, cell]));
  }
  return patches.map((patch) => beamIntegral(laser, geometry, patch));
}

/** Light is integrated over each node's cell, so that no mesh misses any. */
function absorbedAlongDepth(laser: Laser, { geometry, block, spans }: Sites): number[] {
  const attenuation = attenuationOf(laser, geometry);
  const nodes = block.nodes[geometry.depthAxis];
  if (block.material.electrons || conducts(block.material)) {
    return cellsOf(nodes).map((cell) => absorbedBetween(geometry, attenuation, block.layer, cell));
  }
  // Without conduction each node keeps what falls on it, and the mean over half a cell would be of first order.
  const { mu, entering } = attenuation[block.layer];
  const { from, to } = geometry.layers[block.layer];
  const volumes = spans[geometry.depthAxis].weights;
  return Array.from(
    nodes,
    (x, i) => volumes[i] * entering * mu * Math.exp(-mu * (litSide(geometry) === 0 ? x - from : to - x)),
  );
}

export function depositOf(source: Source, grid: Grid, nodes: Sites): Deposit | undefined {
  const { geometry, block } = nodes;
  if (source.type === 'volume') {
    return source.in && source.in !== block.material.name
      ? undefined
      : { sites: nodes, weights: nodes.weights(), field: 'T' };
  }
  const { depthAxis } = geometry;
  const side = litSide(geometry);
  const onFace = source.absorption.model === 'surface';
  if (onFace && neighbour(grid, block, depthAxis, side)) return undefined;
  const sites = onFace ? nodes.face(depthAxis, side) : nodes;
  const depth = onFace ? sites.spans[depthAxis].weights : absorbedAlongDepth(source, nodes);
  const beam = beamOver(source, nodes);
  const weights = new Float64Array(sites.count).map(
    (_, i) => beam[Math.floor(i / depth.length)] * depth[i % depth.length],
  );
  return weights.some((weight) => weight !== 0)
    ? { sites, weights, field: block.material.electrons ? 'Te' : 'T' }
    : undefined;
}

/** Returns what gives the problem's sources in any block. */
export function sourceTerms(problem: Problem, grid: Grid, reference: number): (nodes: Sites) => Supply[] {
  const envelopes = problem.sources.map(({ pulse }) => envelopeOf(pulse, problem.time?.end ?? 0));
  return (nodes) =>
    problem.sources.flatMap((source, i) => {
      const deposit = depositOf(source, grid, nodes);
      if (!deposit) return [];
      const power = new Coefficient(sourceAmplitude(source, envelopes[i]), deposit.sites, reference, deposit.weights);
      return new Supply(power, envelopes[i], deposit.sites, deposit.field, 'absorbed');
    });
}
