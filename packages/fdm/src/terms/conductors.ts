import type { Problem } from '@thermolag/core';
import {
  conductivityAlong,
  difference,
  launchesFronts,
  LiquidPotential,
  product,
  restingState,
  SiteStates,
  waveOf,
  type Layout,
  type Term,
} from '@thermolag/core/internal';
import { createState, LagLaw, type Conductor } from '@thermolag/core/toolkit';
import type { Sites } from '../grid/sites.js';
import { Conduction } from './conduction.js';

/** Ripples behind a front die away within this fraction of the distance that it travels. */
const RIPPLE_RANGE = 1 / 40;

function lawsOf({ lag }: Conductor, edges: Sites): LagLaw[] {
  const variables = [...lag.flux, ...lag.gradient].flatMap((coefficient) => coefficient.variables);
  if (variables.length === 0) return [LagLaw.of(lag, createState())];
  const states = new SiteStates(edges, variables, 0);
  return Array.from({ length: edges.count }, (_, e) => LagLaw.of(lag, states.at(e, 0, new Float64Array(0))));
}

/**
 * Central differences leave ripples behind a jump that no refinement removes in good time. A further gradient lag of
 * h² / (c l) damps those at a distance d from the front by exp(-4 d / l), and is an error of second order like any other.
 */
function frontDamping(
  problem: Problem,
  conductor: Conductor,
  nodes: Sites,
  field: 'T' | 'Te',
  axis: number,
  layout: Layout,
): Term[] {
  if (!problem.time || conductor.lag.flux.length !== conductor.lag.gradient.length + 1) return [];
  const centre = nodes.block.nodes.map((along) => along[along.length >> 1]);
  const wave = waveOf(conductor, axis, restingState(problem, centre), problem.time.end);
  if (!wave?.sharp || !launchesFronts(problem)) return [];
  const [from, to] = nodes.geometry.extent[axis];
  const reach = RIPPLE_RANGE * Math.min(wave.range, to - from);
  // Where cells outgrow the wave's range there is no front, and the lag must not outgrow the time that it lives.
  const edges = nodes.edges(axis, (h) => (h * h) / (wave.speed * reach) / (1 + (h / wave.range) ** 2 / RIPPLE_RANGE));
  const laws = lawsOf(conductor, edges).map(({ a, b }) => new LagLaw(a, [0, ...b]));
  return [new Conduction(conductivityAlong(conductor, axis), laws, edges, field, layout)];
}

/** The terms by which a lattice or its electrons conduct heat. */
export function conductorTerms(
  problem: Problem,
  conductor: Conductor,
  nodes: Sites,
  field: 'T' | 'Te',
  layout: Layout,
): Term[] {
  const { discrepancy, melting } = field === 'T' ? nodes.block.material : {};
  const potential = melting && new LiquidPotential(melting, nodes.block.index.T, layout.reference);
  const terms: Term[] = [];
  for (let axis = 0; axis < nodes.spans.length; axis++) {
    const edges = nodes.edges(axis);
    const conductivity = conductivityAlong(conductor, axis);
    const laws = problem.time ? lawsOf(conductor, edges) : [new LagLaw([1], [1])];
    if (conductivity.constant !== 0) terms.push(new Conduction(conductivity, laws, edges, field, layout));
    // k grad T = k_solid grad T + (k_liquid - k_solid) grad ∫f dT.
    const gain = melting && difference(conductivityAlong(melting.liquid, axis), conductivity);
    if (gain && gain.constant !== 0) terms.push(new Conduction(gain, laws, edges, field, layout, potential));
    // Chen and Gurtin (1968): storing heat by T - a lap T is the same as a flux -a C d(grad T)/dt.
    if (discrepancy && problem.time) {
      terms.push(
        new Conduction(product(discrepancy, conductor.heatCapacity), [new LagLaw([1], [0, 1])], edges, field, layout),
      );
    } else terms.push(...frontDamping(problem, conductor, nodes, field, axis, layout));
  }
  return terms;
}
