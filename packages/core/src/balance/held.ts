import type { Quantity } from '../problem/quantity.js';
import { Coefficient } from './coefficient.js';
import type { SiteSet } from './sites.js';
import type { Frame } from './term.js';

/** Nodes whose T is prescribed. Their balance is met by whatever heat that takes. */
export class Held {
  readonly index: Int32Array;
  private readonly values: Coefficient;

  constructor(
    readonly temperature: Quantity,
    readonly sites: SiteSet,
    private readonly reference: number,
  ) {
    this.index = sites.index('T');
    this.values = Coefficient.unweighted(temperature, sites, reference);
  }

  impose(frame: Pick<Frame, 'time' | 'state'>): void {
    const { index, reference } = this;
    const values = this.values.update(frame);
    for (let i = 0; i < index.length; i++) frame.state[index[i]] = values[i] - reference;
  }
}
