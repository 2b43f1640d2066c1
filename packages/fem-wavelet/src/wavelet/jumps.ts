// A jump inside an element is sampled differently by each level. Its error is then erratic, and no estimate holds.
import type { Point, Problem } from '@thermolag/core';
import { varyingIn } from '@thermolag/core/internal';
import type { Quantity } from '@thermolag/core/toolkit';
import type { Body, Patch } from './body.js';
import { combinations, upTo } from './element.js';
import { fieldOf } from './sites.js';
import { INSET, placementOf, slotsOf, type Slot } from './slots.js';

/** About so many samples are taken across the body. */
const SAMPLES = 96;

const HALVINGS = 24;

/** A smaller step, as a part of the largest change along any line, does not count. */
const LEAST_JUMP = 1e-4;

/** The parts of the problem's time at which values that follow it are read. */
const MOMENTS = [0.013, 0.211, 0.618, 0.987];

/** A value along a coordinate line of one element, from 0 to 1. */
type Line = (along: number) => number;

/** A patch, or one side of it, with the values that apply there. */
interface Place {
  readonly patch: Patch;
  readonly slots: readonly Slot[];
  readonly values: readonly Quantity[];
  readonly side?: { readonly axis: number; readonly end: number };
}

/** The range of a line, and what is left of its steepest step after that has been halved many times. */
function survey(line: Line, stations: readonly number[]): { range: number; jump: number } {
  const values = stations.map(line);
  const steps = values.slice(1).map((value, i) => Math.abs(value - values[i]));
  const steepest = steps.indexOf(Math.max(...steps));
  let [from, to, first, last] = [stations[steepest], stations[steepest + 1], values[steepest], values[steepest + 1]];
  for (let i = 0; i < HALVINGS && first !== last; i++) {
    const [middle, value] = [(from + to) / 2, line((from + to) / 2)];
    if (Math.abs(value - first) > Math.abs(last - value)) [to, last] = [middle, value];
    else [from, first] = [middle, value];
  }
  const size = Math.max(...values.map(Math.abs));
  // Round-off is no jump.
  return { range: Math.max(...values) - Math.min(...values) + 1e-9 * size, jump: Math.abs(last - first) };
}

function placesOf({ sources, boundaries, initial }: Problem, { patches, faces }: Body): Place[] {
  const volumes = patches.map((patch) => {
    const heating = sources.filter(
      (source) => source.type === 'laser' || (source.in ?? patch.material.name) === patch.material.name,
    );
    return { patch, slots: slotsOf(patch), values: varyingIn([patch.material, heating, initial]) };
  });
  const sides = faces.map(({ patch, name, axis, end }) => ({
    patch: patches[patch],
    slots: slotsOf(patches[patch], { axis, end }),
    values: varyingIn(boundaries[name]),
    side: { axis, end },
  }));
  return [...volumes, ...sides];
}

function linesIn(
  { patch, slots, side }: Place,
  stations: readonly number[],
  field: (position: Float64Array) => number,
): Line[] {
  const axes = upTo(patch.cuts.length);
  const [position, jacobian] = [new Float64Array(2), new Float64Array(4)];
  return slots.flatMap((slot) => {
    const { map } = placementOf(patch, slot);
    return axes
      .filter((axis) => axis !== side?.axis)
      .flatMap((axis) => {
        const starts = axes.map((other) => (other === axis ? [0] : other === side?.axis ? [side.end] : stations));
        return combinations(starts).map((start: Point) => (along: number) => {
          map(start.with(axis, along), position, jacobian);
          return field(position);
        });
      });
  });
}

/** Whether a value jumps in space anywhere but between elements. */
export function jumpsInside(problem: Problem, body: Body): boolean {
  const { geometry, time } = problem;
  const elements = body.patches.reduce((sum, patch) => sum + slotsOf(patch).length, 0);
  const intervals = Math.max(2, Math.ceil(SAMPLES / elements ** (1 / geometry.coordinates.length)));
  const stations = upTo(intervals + 1).map((i) => INSET + ((1 - 2 * INSET) * i) / intervals);
  const worst = new Map<Quantity, { range: number; jump: number }>();
  for (const place of placesOf(problem, body)) {
    for (const value of place.values.filter(({ variables }) => variables.some((name) => name !== 't'))) {
      const times = value.variables.includes('t') ? MOMENTS.map((part) => part * (time?.end ?? 0)) : [0];
      for (const line of times.flatMap((t) => linesIn(place, stations, fieldOf(value, geometry, t)))) {
        const [found, known] = [survey(line, stations), worst.get(value) ?? { range: 0, jump: 0 }];
        worst.set(value, { range: Math.max(found.range, known.range), jump: Math.max(found.jump, known.jump) });
      }
    }
  }
  return [...worst.values()].some(({ range, jump }) => jump > LEAST_JUMP * range);
}
