// Balances the losses: each residual is weighted by the error in temperature that it would cause, estimated as the size
// of the Green's function times the lengths and the time over which the residual acts. So the root of the loss is
// itself a rough error, in any units and for any contrast of properties.
import type { Point } from '@thermolag/core';
import { distanceToProbes } from '@thermolag/core/internal';
import type { State } from '@thermolag/core/toolkit';
import type { Block } from '../body/body.js';
import { mediaOf, type Medium, type Surroundings } from './medium.js';

/** In kelvin, of T and of Te. */
export type Scales = readonly number[];

/** When and against what an error is judged. */
export interface Observer {
  /** 1 / the time that the error has to spread; 0 in a steady problem. */
  readonly rate: number;
  /** The part of that time in which the residual acts. */
  readonly share: number;
  readonly scales: Scales;
}

/** The error, as a part of the scale, from a unit residual of one carrier. The lists run over the axes. */
export interface Sensitivity {
  /** In W/m³. */
  readonly heat: number;
  /** In W/m², of the flux's law. */
  readonly flux: readonly number[];
  /** In W/m² and in K, on a border across that axis. */
  readonly face: readonly number[];
  readonly value: readonly number[];
  /** What the j-th equation of a lag law adds to the flux. */
  memory(j: number): number;
}

/** Prepares one place of a block, and gives each carrier's sensitivity for any observer. */
export function sensitivitiesAt(
  surroundings: Surroundings,
  block: Block,
  place: Point,
  state: State,
): (observer: Observer) => Sensitivity[] {
  const { depthAxis, sizes } = surroundings;
  const media = mediaOf(block.material, state);
  const coupling = block.material.electrons?.coupling.at(state) ?? 0;
  const lengths = block.lengthsAt(place);
  const toProbes = distanceToProbes(place.slice(0, sizes.length), surroundings.watched);
  // Near the axis or the centre, a residual lies in a ring or shell of next to no volume.
  const nearness = block.warps[0].from === 0 && state.r > 0 ? state.r / (state.r + lengths[0] / 8) : 1;

  return ({ rate: s, share, scales }) => {
    /** How far heat spreads along each axis, and the part of that which the residual covers across an axis. */
    const spreading = (
      carriers: readonly Medium[],
      uptake: number,
      farthest = Infinity,
    ): { spans: number[]; across: number[] } => {
      const reaches = sizes.map((size, axis) => {
        const k = carriers.reduce((sum, medium) => sum + medium.conductivity(axis, s), 0);
        return k === 0 ? 0 : Math.min(size, Math.sqrt(k / uptake));
      });
      const parts = reaches.map((reach, axis) =>
        Math.min(1, lengths[axis] / Math.min(reach, lengths[axis] + farthest)),
      );
      const all = parts.reduce((product, part) => product * part, share);
      return {
        spans: reaches.map((reach, axis) => Math.min(reach, lengths[axis])),
        across: parts.map((part) => all / part),
      };
    };
    const uptake = surroundings.uptake(media, s);
    const whole = spreading(media, uptake);
    const admittance = surroundings.admittance(block.layer, place[depthAxis], media, s);
    const shared = whole.across[depthAxis] * Math.min(1 / uptake, whole.spans[depthAxis] / admittance || Infinity);

    return media.map((medium, i): Sensitivity => {
      const [own, other] = [surroundings.uptake([medium], s), media[1 - i]?.uptake(s) ?? 0];
      const following = coupling > 0 ? coupling / (coupling + other) : 0;
      const unit = Math.max(1 / scales[i], following / scales[1 - i] || 0);
      // A wrong flux or face temperature acts as a dipole, which a probe nearby feels more than the body does.
      const { spans, across } = spreading([medium], own + following * other, toProbes);
      // With two carriers, heat first spreads in the one that receives it, and then in both.
      let heat = shared * unit;
      if (media.length > 1) {
        const { from, to } = block.warps[depthAxis];
        const near = spreading([medium], own + coupling);
        const reach = Math.min(to - from, Math.sqrt(medium.conductivity(depthAxis, s) / (own + coupling)));
        const alone = (near.across[depthAxis] * Math.min(1, lengths[depthAxis] / reach)) / (own + coupling);
        const passed = i === 0 ? 1 : coupling / (coupling + own);
        heat = Math.max(alone * unit, (passed * shared) / Math.min(...scales));
      }
      return {
        heat: heat * nearness,
        flux: spans.map((span, axis) => (unit * span * across[axis]) / medium.conductivity(axis, s)),
        face: spans.map((span) => heat / span),
        value: across.map((part) => unit * part),
        memory: (j) => medium.memory(j, s),
      };
    });
  };
}
