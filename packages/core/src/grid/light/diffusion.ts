import { Coefficient } from '../../balance/coefficient.js';
import { AmbientExchange } from '../../balance/exchange.js';
import { Frame, Layout, type Term } from '../../balance/term.js';
import { SolveError } from '../../errors.js';
import { product, reciprocal } from '../../physics/algebra.js';
import { LagLaw } from '../../physics/lag.js';
import { extinctionOf } from '../../physics/light.js';
import type { LayeredGeometry } from '../../problem/geometry-types.js';
import { constantQuantity } from '../../problem/quantity.js';
import type { Laser, Material } from '../../problem/types.js';
import { createGrid, neighbour, type Grid } from '../grid.js';
import { linearSolverFor } from '../linear/choose.js';
import type { Flux } from '../method.js';
import { Sites } from '../sites.js';

const ZERO = constantQuantity(0);

/** The body as diffuse light sees it: one continuous field, conducted with D = 1 / (3 mut). */
function opticalGeometry(laser: Laser, geometry: LayeredGeometry): LayeredGeometry {
  const optical = (material: Material): Material => ({
    name: material.name,
    optics: material.optics,
    conductivity: [reciprocal(product(constantQuantity(3), extinctionOf(laser, material)))],
    heatCapacity: ZERO,
    lag: { flux: [], gradient: [] },
  });
  return {
    ...geometry,
    layers: geometry.layers.map(({ material, from, to }) => ({ material: optical(material), from, to })),
    regions: geometry.regions.map(({ box, material }) => ({ box, material: material && optical(material) })),
  };
}

/** div(D grad u) - mua u, with -D du/dn = u / 2 on the body's faces. */
function lightTerms(grid: Grid, nodes: Sites): Term[] {
  const { block } = nodes;
  const { conductivity, optics } = block.material;
  const terms: Term[] = [new AmbientExchange({ coefficient: optics?.absorption ?? ZERO, ambient: ZERO }, nodes, 0)];
  const conductivities = grid.axes.map(() => conductivity[0]);
  const flux: Flux = { field: 'T', conductivities, lawsAt: () => [new LagLaw([1], [1])] };
  terms.push(...grid.method.conduction(flux, nodes, new Layout(grid.unknowns, 0)));
  for (let axis = 0; axis < grid.axes.length; axis++) {
    for (const side of [0, 1] as const) {
      if (neighbour(grid, block, axis, side)) continue;
      terms.push(
        new AmbientExchange({ coefficient: constantQuantity(1 / 2), ambient: ZERO }, nodes.face(axis, side), 0),
      );
    }
  }
  return terms;
}

/**
 * The power mua (c + u) at each node, block by block, for a unit irradiance (Majchrzak et al., 2018).
 * Of what the collimated light c loses, the part mua / mut is absorbed and the rest feeds the diffuse light u.
 */
export function absorbedWithDiffusion(
  laser: Laser,
  heatGrid: Grid,
  collimatedIn: (nodes: Sites) => Float64Array,
): Float64Array[] {
  const grid = createGrid(opticalGeometry(laser, heatGrid.geometry), heatGrid.axes, heatGrid.method);
  const frame = new Frame(grid.unknowns, new Float64Array(grid.unknowns));
  const light = new Float64Array(grid.unknowns);
  const blocks = grid.blocks.map((block) => {
    const nodes = Sites.nodes(grid.geometry, block);
    const absorption = block.material.optics?.absorption ?? ZERO;
    const lost = collimatedIn(nodes);
    const direct = new Coefficient(
      product(absorption, reciprocal(extinctionOf(laser, block.material))),
      nodes,
      0,
      lost.slice(),
    ).values;
    block.index.T.forEach((unknown, i) => (light[unknown] += lost[i] - direct[i]));
    return {
      index: block.index.T,
      direct,
      uptake: new Coefficient(absorption, nodes, 0).values,
      terms: lightTerms(grid, nodes),
    };
  });
  const terms = blocks.flatMap((block) => block.terms);
  for (const term of terms) {
    term.addBalance(frame);
    term.addJacobian?.(frame);
  }
  const links = terms.flatMap((term) => term.links ?? []);
  const solver = linearSolverFor({ diagonal: frame.diagonal, links, held: new Uint8Array(grid.unknowns) }, grid);
  solver.factor();
  if (!solver.solve(light, 0)) throw new SolveError('diverged', 'The equations of the diffuse light do not converge.');
  return blocks.map(({ index, direct, uptake }) => direct.map((power, i) => power + uptake[i] * light[index[i]]));
}
