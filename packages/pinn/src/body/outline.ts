import type { Point, Problem } from '@thermolag/core';
import { membershipOf, outlineOf, type Curve, type Loop, type MeshedGeometry } from '@thermolag/core/internal';
import type { Boundary } from '@thermolag/core/toolkit';
import type { Layout } from '../layout.js';
import type { Block, Body, Border, Spot } from './body.js';
import { distanceFrom, inputFrom, lengthOf, radiusOf, spotOn } from './curves.js';
import { inputsAlong } from './inputs.js';
import { Warp } from './warp.js';

export type OutlineGeometry = Extract<MeshedGeometry, { outline: unknown }>;

/** The curves at which the fields change within a short length, with that length. */
type Focused = ReadonlyMap<Curve, number>;

export function conditionOf({ boundaries }: Problem, { piece: { name } }: Curve): Boundary | undefined {
  return name === undefined ? undefined : boundaries[name];
}

/** Picks among items by their shares, and stretches what is left of the fraction to a whole one. */
function pick(shares: readonly number[], fraction: number): [index: number, rest: number] {
  let [index, left] = [0, fraction * shares.reduce((sum, share) => sum + share)];
  while (index + 1 < shares.length && left > shares[index]) left -= shares[index++];
  return [index, Math.min(1, left / shares[index])];
}

/** Spots along a curve, which crowd toward an end where a focused curve joins it. */
function spotsAlong(curve: Curve, loop: Loop, focused: Focused): (fraction: number) => Required<Spot> {
  if (loop.length === 1) return (fraction) => spotOn(curve, fraction);
  const i = loop.indexOf(curve);
  const foci = [loop.at(i - 1)!, loop[(i + 1) % loop.length]].map((other, at) => ({
    at,
    length: (focused.get(other) ?? Infinity) / lengthOf(curve),
  }));
  const warp = new Warp(0, 1, foci);
  return (fraction) => spotOn(curve, warp.drawn(fraction));
}

/** One for the curves of a loop that share a condition. */
function bordersOn(problem: Problem, loop: Loop, focused: Focused, size: number): Border[] {
  return [...new Set(loop.map((curve) => conditionOf(problem, curve)))].map((condition) => {
    const curves = loop.filter((curve) => conditionOf(problem, curve) === condition);
    const shares = curves.map((curve) => Math.sqrt(lengthOf(curve)));
    const spots = curves.map((curve) => spotsAlong(curve, loop, focused));
    const spotAt = ([fraction]: readonly number[]): Spot => {
      const [index, rest] = pick(shares, fraction);
      return spots[index](rest);
    };
    const share = curves.reduce((sum, curve) => sum + lengthOf(curve), 0) / size;
    return { blocks: [0], dimension: 1, axis: 0, condition, spotAt, smallness: share < 0.5 ? share : undefined };
  });
}

export function outlineBody(problem: Problem, geometry: OutlineGeometry, layout: Layout): Body {
  const { loops, size } = outlineOf(geometry);
  const curves = loops.flat();
  const focused: Focused = new Map(layout.curves.map(({ curve, length }) => [curves[curve], length]));
  const warps = layout.axes.map(({ breaks: [from, to], foci }) => new Warp(from, to, foci));
  const { holds } = membershipOf(geometry);

  // A strip along each curve has points of its own, so that neither a thin layer nor a thin part of the body goes without.
  const strips = loops.flatMap((loop) =>
    loop.map((curve) => ({
      along: spotsAlong(curve, loop, focused),
      depth: new Warp(0, size / (focused.has(curve) ? 4 : 16), [{ at: 0, length: focused.get(curve) ?? size }]),
      share: focused.has(curve) ? 2 / Math.sqrt(focused.size) : 0.5 / curves.length,
    })),
  );
  const shares = [2, ...strips.map(({ share }) => share)];
  const pointAt = ([first, second]: readonly number[]): Point => {
    const [index, rest] = pick(shares, first);
    if (index === 0) return [warps[0].at(rest), warps[1].at(second)];
    const { along, depth } = strips[index - 1];
    const { point, normal } = along(rest);
    return point.map((at, axis) => at - depth.at(second) * normal[axis]);
  };

  const block: Block = {
    blocks: [0],
    dimension: 2,
    material: geometry.material,
    layer: 0,
    warps,
    inputs: [
      ...warps.flatMap(inputsAlong),
      ...Array.from(focused, ([curve, length]) => inputFrom(curve, length, size)),
    ],
    spotAt(unit) {
      const point = pointAt(unit);
      return holds(point) ? { point } : undefined;
    },
    lengthsAt(point) {
      const lengths = warps.map((warp, axis) => warp.lengthAt(point[axis]));
      for (const [curve, length] of focused) {
        const distance = distanceFrom(curve, point);
        lengths.push(distance + length, distance + 2 * radiusOf(curve));
      }
      return lengths.sort((a, b) => a - b).slice(0, 2);
    },
  };
  return {
    blocks: [block],
    borders: loops.flatMap((loop) => bordersOn(problem, loop, focused, size)),
    blockAt: () => 0,
  };
}
