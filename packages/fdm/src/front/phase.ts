import { Enthalpy } from '@thermolag/core/internal';
import type { Conductor, Quantity, State } from '@thermolag/core/toolkit';
import { MeanConductance } from '../terms/mean-conductance.js';
import type { Temperature } from './segment.js';

/** Within this fraction of a temperature, the integral of C takes two points. */
const NEAR = 0.009;

/** What one temperature conducts and stores in one phase: H = offset + the integral of C from `origin`. */
export class Phase {
  readonly conductivity: Quantity;
  /** The integral of k over temperature, for a k with jumps, kinks or peaks. */
  readonly potential: Enthalpy | undefined;
  /** The derivatives of k by the temperatures that it depends on, but for one over which it is integrated. */
  readonly slopes: readonly { field: Temperature; slope: Quantity }[];
  readonly enthalpy: Enthalpy;
  private readonly constant: number | undefined;
  /** For each node, a recent temperature and its H, from which the integral is short. Absent where C varies with place. */
  private readonly known: { T: Float64Array; H: Float64Array } | undefined;

  constructor(
    { conductivity: [conductivity], heatCapacity }: Omit<Conductor, 'lag'>,
    field: Temperature,
    nodes: number,
    private readonly origin: number,
    private readonly offset = 0,
  ) {
    this.conductivity = conductivity;
    this.potential = MeanConductance.suits(conductivity, field) ? new Enthalpy(conductivity, field) : undefined;
    this.slopes = (['T', 'Te'] as const)
      .filter((name) => conductivity.variables.includes(name) && !(this.potential && name === field))
      .map((name) => ({ field: name, slope: conductivity.derivative(name) }));
    this.enthalpy = new Enthalpy(heatCapacity, field);
    this.constant = heatCapacity.constant;
    const uniform = heatCapacity.variables.every((name) => name === field);
    this.known = uniform ? { T: new Float64Array(nodes).fill(NaN), H: new Float64Array(nodes) } : undefined;
  }

  /** H per volume. It overwrites the temperature in `state`. */
  heat(state: State, node: number, T: number): number {
    const { constant, known, enthalpy, origin, offset } = this;
    if (constant !== undefined) return offset + constant * (T - origin);
    if (known && Math.abs(T - known.T[node]) <= NEAR * Math.abs(T))
      return known.H[node] + enthalpy.change(state, known.T[node], T - known.T[node]);
    const H = offset + enthalpy.change(state, origin, T - origin);
    if (known) [known.T[node], known.H[node]] = [T, H];
    return H;
  }
}
