import type { Problem } from '@thermolag/core';
import {
  AmbientExchange,
  conductivityAlong,
  constantQuantity,
  Coupling,
  perfusionOf,
  steadySupply,
  storage,
  type Block,
  type Interior,
  type Layout,
  type Sites,
  type Term,
} from '@thermolag/core/internal';
import { createState, LagLaw, type Conductor, type Quantity } from '@thermolag/core/toolkit';
import { Conduction } from '../terms/conduction.js';
import { hatsOf, type Hats } from './hats.js';
import { SharedPower } from './shared-power.js';
import { sourcesWithin } from './sources.js';
import { VaryingConduction } from './varying-conduction.js';

const UNIT = constantQuantity(1);

function conductorsOf({ material }: Block): [Conductor, 'T' | 'Te'][] {
  const lattice: [Conductor, 'T'] = [material, 'T'];
  return material.electrons ? [lattice, [material.electrons, 'Te']] : [lattice];
}

/**
 * The hats of a block, which all its temperatures share, and the conductivity that guides their shape: that of the
 * electrons or else of the lattice, if it depends on x alone and the mesh resolves it. Otherwise they are straight.
 */
function guidedHats({ material, nodes: [nodes] }: Block): { hats: Hats; guide: Quantity } {
  const guide = conductivityAlong(material.electrons ?? material, 0);
  if (guide.variables.length > 0 && guide.variables.every((name) => name === 'x')) {
    const hats = hatsOf(nodes, guide);
    if (hats.volumes.every((volume) => volume > 0)) return { hats, guide };
  }
  return { hats: hatsOf(nodes, UNIT), guide: UNIT };
}

/** What makes up R beside the problem's sources. */
function termsAtNodes(problem: Problem, nodes: Sites, layout: Layout): Term[] {
  const { material } = nodes.block;
  const { reference } = layout;
  const stores = problem.time ? conductorsOf(nodes.block) : [];
  return [
    ...steadySupply(material.metabolicHeat, nodes, reference),
    ...stores.flatMap(([conductor, field]) => storage(conductor, nodes, field, layout)),
    ...(material.electrons ? [new Coupling(material.electrons.coupling, nodes, 'Te', reference)] : []),
    ...perfusionOf(material).map((exchange) => new AmbientExchange(exchange, nodes, reference)),
  ];
}

/** A lag that is the same throughout a cell holds for the cell's mean flux as it does at a point. */
function conductionTerms(problem: Problem, edges: Sites, guide: Quantity, layout: Layout): Term[] {
  return conductorsOf(edges.block).flatMap(([conductor, field]): Term[] => {
    const k = conductivityAlong(conductor, 0);
    if (k.constant === 0) return [];
    const law = problem.time ? LagLaw.of(conductor.lag, createState()) : new LagLaw([1], [1]);
    if (k === guide) return [new Conduction(UNIT, [law], edges, field, layout)];
    const uniform = guide === UNIT && k.variables.every((name) => name === 't');
    return [
      uniform
        ? new Conduction(k, [law], edges, field, layout)
        : new VaryingConduction(k, law, edges, field, guide, layout),
    ];
  });
}

/** The compact rows of each block. Those of a face or an interface are half hats, to which the face's own terms add. */
export function compactInterior(problem: Problem): Interior {
  return (nodes, layout) => {
    const { hats, guide } = guidedHats(nodes.block);
    const weighted = nodes.reweighted(0, hats.volumes);
    const { sampled, integrated } = sourcesWithin(problem, weighted, hats, layout.reference);
    return [
      new SharedPower([...sampled, ...termsAtNodes(problem, weighted, layout)], nodes.block, hats),
      ...integrated,
      ...conductionTerms(problem, nodes.edges(0).reweighted(0, hats.conductances), guide, layout),
    ];
  };
}
