import { sameTime, type Envelope } from '@thermolag/core/toolkit';
import type { Temperature } from '../grid/grid.js';
import type { Sites } from '../grid/sites.js';
import type { Coefficient } from './coefficient.js';
import type { Dependence, Frame, Term } from './term.js';

/** The power at each site for an envelope of 1. */
export type Power = Pick<Coefficient, 'dependence' | 'update' | 'slope'>;

/** Heat that is put in: a source, metabolism or a flux through a face. */
export class Supply implements Term {
  readonly dependence: Dependence;
  private readonly index: Int32Array;
  private factor = 0;
  private total = 0;

  constructor(
    private readonly power: Power,
    private readonly envelope: Envelope,
    sites: Sites,
    private readonly field: Temperature,
    private readonly account: 'absorbed' | 'exchanged',
  ) {
    this.dependence = power.dependence === 'fields' ? 'fields' : 'nothing';
    this.index = sites.index(field);
  }

  addBalance(frame: Frame): void {
    const { index, envelope } = this;
    const { balance, impulsesAt, sigma } = frame;
    const impulses =
      impulsesAt === undefined ? 0 : envelope.impulses.filter((time) => sameTime(time, impulsesAt)).length;
    const factor = (this.factor = envelope.at(frame.time) + impulses * sigma);
    let total = 0;
    if (factor !== 0) {
      const power = this.power.update(frame);
      for (let i = 0; i < index.length; i++) {
        balance[index[i]] += factor * power[i];
        total += power[i];
      }
    }
    this.total = factor * total;
  }

  addJacobian(frame: Frame): void {
    const { index, factor } = this;
    const slope = factor === 0 ? undefined : this.power.slope(this.field, frame);
    if (slope) for (let i = 0; i < index.length; i++) frame.diagonal[index[i]] -= factor * slope[i];
  }

  finish(frame: Frame): void {
    if (this.account === 'absorbed') frame.absorbed += this.total;
    else frame.exchanged += this.total;
    frame.gross += Math.abs(this.total);
  }
}
