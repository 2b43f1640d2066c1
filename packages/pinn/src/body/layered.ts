import type { Problem } from '@thermolag/core';
import { combinations, faceName, litSide, range } from '@thermolag/core/internal';
import { layerIndexAt, type LayeredGeometry } from '@thermolag/core/toolkit';
import type { Layout } from '../layout.js';
import type { Block, Body, Border } from './body.js';
import { inputsAlong } from './inputs.js';
import { Warp } from './warp.js';

function blockOf({ layers, depthAxis }: LayeredGeometry, warps: readonly Warp[], index: number): Block {
  const layer = layerIndexAt(layers, (warps[depthAxis].from + warps[depthAxis].to) / 2);
  return {
    blocks: [index],
    dimension: warps.length,
    material: layers[layer].material,
    layer,
    warps,
    inputs: warps.flatMap(inputsAlong),
    spotAt: (unit) => ({ point: warps.map((warp, axis) => warp.drawn(unit[axis])) }),
    lengthsAt: (point) => warps.map((warp, axis) => warp.lengthAt(point[axis])),
  };
}

function sideOf({ warps, blocks }: Block, axis: number, side: 0 | 1): Border {
  const at = side === 0 ? warps[axis].from : warps[axis].to;
  const along = warps.toSpliced(axis, 1);
  const normal = warps.map((_, i) => (i === axis ? 2 * side - 1 : 0));
  return {
    blocks,
    dimension: along.length,
    axis,
    at,
    spotAt: (unit) => ({ point: along.map((warp, i) => warp.drawn(unit[i])).toSpliced(axis, 0, at), normal }),
  };
}

/** The boxes between the layout's breaks, the last axis running fastest. */
export function layeredBody({ boundaries }: Problem, geometry: LayeredGeometry, { axes }: Layout): Body {
  const { depthAxis, layers } = geometry;
  const warps = axes.map(({ breaks, foci }) => breaks.slice(1).map((to, i) => new Warp(breaks[i], to, foci)));
  const indexOf = (cell: readonly number[]): number =>
    cell.reduce((index, i, axis) => index * warps[axis].length + i, 0);
  const cells = combinations(warps.map(({ length }) => range(length)));
  const blocks = cells.map((cell, index) =>
    blockOf(
      geometry,
      cell.map((i, axis) => warps[axis][i]),
      index,
    ),
  );

  const face = (block: Block, axis: number, side: 0 | 1): Border => ({
    ...sideOf(block, axis, side),
    condition: boundaries[faceName(geometry, axis, side)],
    lit: axis === depthAxis && side === litSide(geometry),
  });
  const joint = (block: Block, axis: number, next: Block): Border => ({
    ...sideOf(block, axis, 1),
    blocks: [...block.blocks, ...next.blocks],
    resistance: next.layer === block.layer ? undefined : layers[next.layer].contactResistance,
  });
  const borders = cells.flatMap((cell, index) =>
    cell.flatMap((i, axis) => [
      ...(i === 0 ? [face(blocks[index], axis, 0)] : []),
      i + 1 < warps[axis].length
        ? joint(blocks[index], axis, blocks[indexOf(cell.with(axis, i + 1))])
        : face(blocks[index], axis, 1),
    ]),
  );
  return { blocks, borders, blockAt: (point) => indexOf(warps.map((row, axis) => layerIndexAt(row, point[axis]))) };
}
