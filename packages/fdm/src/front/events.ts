import type { Body } from './body.js';
import type { FrontSystem } from './system.js';

/** An event is met to this fraction of a step's tolerance. */
const SHARPNESS = 0.01;

/** An error below this fraction of a temperature is round-off. */
const ROUND_OFF = 1e-12;

/** Something that happens to a side when `rate` x state[`at`] + `offset` rises past 0. It is met in time up to 1. */
export interface Event {
  readonly side: 0 | 1;
  readonly at: number;
  readonly rate: number;
  readonly offset: number;
}

export function progressOf({ at, rate, offset }: Event, state: Float64Array): number {
  return rate * state[at] + offset;
}

/** The birth of the front at a face that passes the melting temperature, and its end when a side has shrunk to nothing. */
export class Events {
  constructor(
    private readonly body: Body,
    private readonly system: FrontSystem,
    private readonly tolerance: number,
  ) {}

  /** Those that may come next. */
  ahead(state: Float64Array): Event[] {
    const { body } = this;
    const { sides, length } = body.mesh;
    if (body.hasFront(state)) {
      const rate = -1 / (SHARPNESS * Math.min(...sides[0].extent.films, this.tolerance * length));
      return ([0, 1] as const).map((side) => ({ side, at: body.widths + side, rate, offset: 0 }));
    }
    // A face must be clearly past the melting temperature, or a body that rests at it would sprout fronts.
    const margin =
      SHARPNESS * this.tolerance * this.system.yardstick.scale +
      ROUND_OFF * (Math.abs(body.layer.melting.temperature) || 1);
    const rate = (state[body.phases] === 1 ? -1 : 1) / margin;
    // The ends of the side that fills the layer are where the front would stand.
    const full = sides[1 - body.thinSide(state)];
    return body.faces.map((side) => ({ side, at: full.index.T[full.end(side)], rate, offset: -1 }));
  }

  /** The one that is furthest past its moment, if any is. */
  due(state: Float64Array): Event | undefined {
    const due = this.ahead(state).filter((event) => progressOf(event, state) > 0);
    // Faces that are level go by their order, so that round-off decides nothing.
    return due.length > 1 && progressOf(due[1], state) > progressOf(due[0], state) + 1 ? due[1] : due[0];
  }

  isOverdue(state: Float64Array): boolean {
    return this.ahead(state).some((event) => progressOf(event, state) > 1);
  }

  apply({ side }: Event, state: Float64Array): void {
    const { body } = this;
    if (body.hasFront(state)) body.setWidth(state, side, 0);
    else body.empty(state, side);
    state[body.phases + side] = 1 - state[body.phases + side];
    body.settle(state);
  }
}
