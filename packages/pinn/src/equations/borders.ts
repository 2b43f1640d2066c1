import type { Problem } from '@thermolag/core';
import { exchangesAt, range, rateOf, ONE } from '@thermolag/core/internal';
import type { Block, Border } from '../body/body.js';
import { fluxOf } from './conduction.js';
import type { Carrier, Fields } from './fields.js';
import { mismatchOf } from './mismatch.js';
import { sourcesOn } from './sources.js';
import { minus, term, times, valueOf, type Equation, type Laws, type Term } from './terms.js';

/** q·n, as one side of a border has it. */
function across({ dimension }: Border, carrier: Carrier, side = 0): Term[] {
  return range(dimension + 1).flatMap((normal) => fluxOf(carrier, normal).map((part) => ({ ...part, normal, side })));
}

const temperatureOf = (carrier: Carrier, side = 0): Term => ({ ...term(ONE, valueOf(carrier.temperature)), side });

/** A held temperature, or q·n + what enters = 0. The conditions act on T alone, and light on the electrons first. */
export function faceLaws(problem: Problem, border: Border, block: Block, { carriers }: Fields): Laws {
  const { axis, lit } = border;
  const ledger = { stored: [], absorbed: [] as Term[], exchanged: [] as Term[] };
  const equations = carriers.flatMap((carrier, index): Equation[] => {
    if (!carrier.conducts) return [];
    const condition = (carrier.name === 'T' && border.condition) || {};
    if (condition.temperature) {
      ledger.exchanged.push(...minus(across(border, carrier)));
      return [
        {
          terms: [temperatureOf(carrier), ...minus([term(condition.temperature)])],
          weight: ([own]) => own[index].value[axis],
        },
      ];
    }
    const exchanges = exchangesAt(condition);
    const absorbed = (lit ? sourcesOn(problem, block, carrier) : []).map((flux) => term(flux));
    const given = [...exchanges.map(rateOf), ...(condition.heatFlux ? [condition.heatFlux] : [])].map((flux) =>
      term(flux),
    );
    const exchanged = [...given, ...minus(mismatchOf(problem, carrier, [...absorbed, ...given]))];
    ledger.absorbed.push(...absorbed);
    ledger.exchanged.push(...exchanged);
    const weight: Equation['weight'] = ([own], state) => {
      const { face, value } = own[index];
      const transfer = exchanges.reduce((sum, { coefficient }) => sum + coefficient.at(state), 0);
      return 1 / (1 / face[axis] + transfer / value[axis]);
    };
    return [{ terms: [...across(border, carrier), ...absorbed, ...exchanged], weight }];
  });
  return { zone: border, equations, ledger };
}

/** The flux is continuous, and the temperature falls by resistance × flux. A carrier with no partner is insulated. */
export function jointLaws(border: Border, sides: readonly Fields[]): Laws {
  const { axis } = border;
  const equations = [0, 1].flatMap((index): Equation[] => {
    const open = [0, 1].filter((side) => sides[side].carriers[index]?.conducts);
    const [before, after] = sides.map(({ carriers }) => carriers[index]);
    if (open.length < 2)
      return open.map((side) => ({
        terms: across(border, side === 0 ? before : after, side),
        weight: (all) => all[side][index].face[axis],
      }));
    const resistance = index === 0 ? border.resistance : undefined;
    const drop = resistance ? times(resistance, across(border, after, 1)) : [];
    return [
      {
        terms: [...across(border, before), ...minus(across(border, after, 1))],
        weight: (all) => Math.max(...all.map((own) => own[index].face[axis])),
      },
      {
        terms: [temperatureOf(before), ...minus([temperatureOf(after, 1), ...drop])],
        weight(all, state) {
          const [face, value] = (['face', 'value'] as const).map((key) =>
            Math.max(...all.map((own) => own[index][key][axis])),
          );
          return 1 / (1 / value + (resistance?.at(state) ?? 0) / face);
        },
      },
    ];
  });
  return { zone: border, equations, ledger: { stored: [], absorbed: [], exchanged: [] } };
}
