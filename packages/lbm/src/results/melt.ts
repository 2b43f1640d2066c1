import type { Problem } from '@thermolag/core';
import { beamCentre, liquidFraction } from '@thermolag/core/internal';
import type { Material } from '@thermolag/core/toolkit';
import type { Fields } from '../lattice/fields.js';
import { stencilAt } from './read.js';

type Melting = NonNullable<Material['melting']>;

/** Under the beam's centre. */
export interface Melt {
  /** The integral of the liquid fraction over the depth. */
  readonly depth: number;
  /** The length over which T, taken as linear between cells, is within the melting band. */
  readonly band: number;
  /** Whether a face has begun to melt while no cell has. */
  readonly missed: boolean;
  /** The most by which the liquid fraction differs between neighbours. */
  readonly steepest: number;
}

/** The part of a linear stretch between two temperatures that is within the band. */
function partInBand(melting: Melting, from: number, to: number): number {
  const [first, second] = [from, to].map((T) => liquidFraction(melting, T));
  if (first === second) return first > 0 && first < 1 ? 1 : 0;
  return Math.min(1, (2 * melting.halfWidth * (second - first)) / (to - from));
}

function meltOfRow({ cells, reference }: Fields, rises: Float64Array, row: number): Melt {
  const { geometry, layerAt } = cells;
  const { nodes, centres } = cells.axes[0];
  let [depth, band, steepest, begun] = [0, 0, 0, false];
  layerAt.forEach((layer, i) => {
    const { melting } = geometry.layers[layer].material;
    if (!melting) return;
    const T = reference + rises[row + i];
    depth += (nodes[i + 1] - nodes[i]) * liquidFraction(melting, T);
    for (const side of [-1, 1]) {
      const face = nodes[side > 0 ? i + 1 : i];
      // At the end of a layer, the line through the cell behind goes on.
      const other = [i + side, i - side].find((place) => layerAt[place] === layer);
      const slope = other === undefined ? 0 : (rises[row + other] - rises[row + i]) / (centres[other] - centres[i]);
      const onFace = T + slope * (face - centres[i]);
      band += Math.abs(face - centres[i]) * partInBand(melting, T, onFace);
      if (other !== undefined)
        steepest = Math.max(
          steepest,
          Math.abs(liquidFraction(melting, reference + rises[row + other]) - liquidFraction(melting, T)),
        );
      begun ||= liquidFraction(melting, onFace) > 0;
    }
  });
  return { depth, band, steepest, missed: begun && depth === 0 };
}

/** Returns the function that measures the melt, if anything can melt. */
export function meltReader(problem: Problem, fields: Fields): ((rises: Float64Array) => Melt) | undefined {
  const { geometry } = fields.cells;
  if (!geometry.layers.some(({ material }) => material.melting)) return undefined;
  const rows = stencilAt(fields.cells, beamCentre(problem, geometry).toSpliced(geometry.depthAxis, 0, 0), 1);
  return (rises) => {
    const melts = rows.map(({ cell }) => meltOfRow(fields, rises, cell));
    const mean = (name: 'depth' | 'band' | 'steepest'): number =>
      Math.max(
        0,
        rows.reduce((sum, { weight }, i) => sum + weight * melts[i][name], 0),
      );
    return {
      depth: mean('depth'),
      band: mean('band'),
      steepest: mean('steepest'),
      missed: melts.some(({ missed }) => missed),
    };
  };
}
