// Φ for each drive at any complex s.
import type { Point } from '@thermolag/core';
import { addScaled, dot, joined, type Body, type Field, type Green } from '@thermolag/core/potential';
import { complex, type Complex } from '@thermolag/linalg';
import type { Slab, Solved } from '../slab/slab.js';
import type { Drive } from './loads.js';
import type { Transformed } from './medium.js';
import { Subspace } from './subspace.js';

const { of, sub, div, scale, abs } = complex;

export interface Responder<State = unknown> {
  /** Given the transform of each zone. */
  solve(zones: readonly Transformed[]): State;
  readerAt(point: Point): { read(state: State, drive: number): Complex };
}

interface InSlab {
  readonly reactions: readonly Complex[];
  readonly solved: readonly Solved[];
}

/** Each s has its own exact kernel. `exchanges` are the h of the faces. */
export function slabResponder(slab: Slab, drives: readonly Drive[], exchanges: Float64Array): Responder<InSlab> {
  const count = slab.sites.length;
  return {
    solve(zones) {
      const reactions = zones.map(({ reaction }) => reaction);
      const solveFor = slab.factor({
        reactions,
        exchanges: [0, -1].map((end) => div(of(exchanges.at(end)!), zones.at(end)!.conductivity)),
        conductivities: zones.map(({ conductivity }) => conductivity),
      });
      const solved = drives.map(({ patterns }) => {
        const [re, im] = [0, 1].map(() => new Float64Array(count + slab.faces.length));
        for (const { values, zone, weight } of patterns) {
          const factor = weight(zones[zone]);
          addScaled(re, factor.re, values);
          addScaled(im, factor.im, values);
        }
        return solveFor(
          [re, im],
          slab.faces.map((_, j) => of(re[count + j], im[count + j])),
        );
      });
      return { reactions, solved };
    },
    readerAt(point) {
      const gauge = slab.gaugeAt(point);
      let last: { state: InSlab; read: (solved: Solved) => Complex } | undefined;
      const read = (state: InSlab, drive: number): Complex => {
        if (last?.state !== state) last = { state, read: gauge(state.reactions) };
        return last.read(state.solved[drive]);
      };
      return { read };
    },
  };
}

interface Image {
  readonly values: Float64Array;
  readonly field: Field;
}

/** The factors at one real μ², and the spaces of the s whose |μ²| is near it. */
interface Shift {
  readonly reaction: number;
  readonly conductivity: number;
  readonly green: Green;
  readonly spaces: readonly Subspace<Image>[];
}

interface InBody {
  readonly shift: Shift;
  readonly coefficients: readonly (readonly Float64Array[])[];
}

/** Neighbouring shifts differ by this factor. */
const SPACING = 256;

/**
 * The integrals do not depend on s, and no s is factored: with the solve 𝒢 at a real μ₀² and κ₀,
 * Φ + 𝒢((μ² - μ₀²) Φ, (1/κ - 1/κ₀) h Φ) = 𝒢(f, g). `usual` is a transform in the middle of those to come.
 */
export function bodyResponder(
  body: Body,
  drives: readonly Drive[],
  exchanges: Float64Array,
  { usual, accuracy, tick }: { usual: Transformed; accuracy: number; tick: () => void },
  lagging: boolean,
): Responder<InBody> {
  const count = body.sites.length;
  const robin = lagging && exchanges.some(Boolean);
  const shifts = new Map<number, Shift>();

  function shiftAt(reaction: number, conductivity: number): Shift {
    const own = exchanges.map((exchange) => exchange / conductivity);
    const green = body.greenOf({ reactions: [reaction], exchanges: own, conductivities: [conductivity] });
    const imageOf = (sites: Float64Array, faces: Float64Array): Image => {
      tick();
      const field = green.solve({ sites, faces });
      return { field, values: robin ? joined(field.sites(), field.faces) : field.sites() };
    };
    const operators = [
      (x: Float64Array) =>
        imageOf(
          x.subarray(0, count).map((value) => reaction * value),
          own.map(() => 0),
        ),
      (x: Float64Array) =>
        imageOf(
          new Float64Array(count),
          own.map((exchange, j) => exchange * x[count + j]),
        ),
    ];
    const spaces = drives.map(({ patterns }) => {
      const loads = patterns.map(({ values }) => imageOf(values.subarray(0, count), values.subarray(count)));
      return new Subspace(loads, operators.slice(0, robin ? 2 : 1), accuracy);
    });
    return { reaction, conductivity, green, spaces };
  }

  return {
    solve([own]) {
      const index = Math.round(Math.log(abs(own.reaction) / abs(usual.reaction)) / Math.log(SPACING));
      if (!shifts.has(index)) shifts.set(index, shiftAt(abs(usual.reaction) * SPACING ** index, abs(own.conductivity)));
      const shift = shifts.get(index)!;
      const changes = [scale(own.reaction, 1 / shift.reaction), div(of(shift.conductivity), own.conductivity)]
        .slice(0, robin ? 2 : 1)
        .map((ratio) => sub(ratio, of(1)));
      const coefficients = drives.map(({ patterns }, i) =>
        shift.spaces[i].solve(
          patterns.map(({ weight }) => weight(own)),
          changes,
        ),
      );
      return { shift, coefficients };
    },
    readerAt(point) {
      let reader: ((field: Field) => number) | undefined;
      const known = new Map<Subspace<Image>, Float64Array>();
      const read = ({ shift, coefficients }: InBody, drive: number): Complex => {
        const space = shift.spaces[drive];
        const [re, im] = coefficients[drive];
        let values = known.get(space);
        if (!values || values.length < re.length) {
          const [before, readField] = [values ?? [], (reader ??= shift.green.readerAt(point))];
          values = Float64Array.from(space.images, ({ field }, i) => before[i] ?? readField(field));
          known.set(space, values);
        }
        return of(dot(values, re), dot(values, im));
      };
      return { read };
    },
  };
}
