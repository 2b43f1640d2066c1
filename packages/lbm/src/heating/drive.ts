import type { Problem } from '@thermolag/core';
import { beamIntegral, sameTime, sourceAmplitude } from '@thermolag/core/internal';
import { envelopeOf, type Envelope, type Laser, type Quantity, type Source, type State } from '@thermolag/core/toolkit';
import type { Cells } from '../lattice/cells.js';

/** An amplitude with its envelope in time. */
export class Drive {
  /** The envelope's mean over the step. */
  factor = 0;

  constructor(
    readonly amplitude: Quantity,
    readonly envelope: Pick<Envelope, 'at' | 'impulses'>,
  ) {}

  static of(source: Source, problem: Problem): Drive {
    const envelope = envelopeOf(source.pulse, problem.time!.end);
    return new Drive(sourceAmplitude(source, envelope), envelope);
  }

  /** Steps land on every impulse, and the one that starts there spreads it over its length. */
  over(time: number, step: number): void {
    const { impulses } = this.envelope;
    this.factor = this.envelope.at(time + step / 2);
    for (let i = 0; i < impulses.length; i++)
      if (sameTime(impulses[i], time) && Math.abs(impulses[i] - time) < step / 2) this.factor += 1 / step;
  }

  at(state: State): number {
    const { factor, amplitude } = this;
    return factor === 0 ? 0 : factor * (amplitude.constant ?? amplitude.at(state));
  }
}

/** The mean of a beam's profile over the part of the lit face that is above a cell. */
export function beamOver(laser: Laser, cells: Cells, cell: number): number {
  if (!laser.beam) return 1;
  const patch = cells.patchOf(cell);
  return (
    beamIntegral(laser, cells.geometry, patch) / beamIntegral({ ...laser, beam: undefined }, cells.geometry, patch)
  );
}
