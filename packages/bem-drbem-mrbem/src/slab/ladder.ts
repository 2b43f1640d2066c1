// Joins the stretches of a slab. Eliminating from one end adds only like terms, so thin layers lose no digits.
import { complex, type Complex } from '@thermolag/linalg';

const { of, add, sub, mul, div, scale } = complex;

/** Between two nodes: a conducting stretch with the heat that its source sends to each end, or an interface. */
export type Rung =
  | { readonly series: Complex; readonly shunt: Complex; readonly loads: readonly [Complex, Complex] }
  | { readonly resistance: number; readonly jump: Complex };

/** The flux `supply - admittance U` enters the end, unless it is `held`. */
export type End = { readonly held: Complex } | { readonly admittance: Complex; readonly supply: Complex };

/** Φ / κ at each node. */
export function solveLadder(rungs: readonly Rung[], first: End, last: End): Complex[] {
  /** Each node but the last is `own + share` times the next. */
  const steps: { own: Complex; share: Complex }[] = [];
  let end = first;
  for (const rung of rungs) {
    if ('jump' in rung) {
      const { admittance, supply } = end as Exclude<End, { held: Complex }>;
      const share = div(of(1), add(of(1), scale(admittance, rung.resistance)));
      steps.push({ own: mul(share, sub(scale(supply, rung.resistance), rung.jump)), share });
      end = { admittance: mul(share, admittance), supply: mul(share, add(supply, mul(admittance, rung.jump))) };
      continue;
    }
    const { series, shunt, loads } = rung;
    let [own, share, passed] = [of(0), of(0), of(1)];
    if ('held' in end) own = end.held;
    else {
      const behind = add(end.admittance, shunt);
      const inverse = div(of(1), add(behind, series));
      [own, share, passed] = [mul(inverse, add(end.supply, loads[0])), mul(inverse, series), mul(inverse, behind)];
    }
    steps.push({ own, share });
    end = { admittance: add(shunt, mul(series, passed)), supply: add(loads[1], mul(series, own)) };
  }
  const { admittance, supply } = end as Exclude<End, { held: Complex }>;
  const values = ['held' in last ? last.held : div(add(supply, last.supply), add(admittance, last.admittance))];
  for (const { own, share } of steps.reverse()) values.push(add(own, mul(share, values[values.length - 1])));
  return values.reverse();
}
