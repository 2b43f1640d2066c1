import type { Problem } from '@thermolag/core';
import { difference, perfusionOf, product, rateOf, variable } from '@thermolag/core/internal';
import type { Material } from '@thermolag/core/toolkit';
import type { Block } from '../body/body.js';
import { divergenceOf, fluxLaws } from './conduction.js';
import type { Carrier, Fields } from './fields.js';
import { mismatchOf } from './mismatch.js';
import { sourcesIn } from './sources.js';
import { minus, slopeOf, term, type Equation, type Laws, type Term } from './terms.js';

/** What the lattice receives from the blood, from metabolism and from the flow. */
function exchangesOf(material: Material, { name, temperature }: Carrier): Term[] {
  if (name !== 'T') return [];
  const { metabolicHeat, velocity = [], heatCapacity } = material;
  return [
    ...[...perfusionOf(material).map(rateOf), ...(metabolicHeat ? [metabolicHeat] : [])].map((rate) => term(rate)),
    ...minus(velocity.map((speed, axis) => term(product(heatCapacity, speed), slopeOf(temperature, axis)))),
  ];
}

/** What a carrier gives to the other one. */
function couplingOf({ electrons }: Material, { name }: Carrier): Term[] {
  const excess = difference(variable(name), variable(name === 'T' ? 'Te' : 'T'));
  return electrons ? [term(product(electrons.coupling, excess))] : [];
}

/** For each carrier, C T' + div q = what it receives, and the law of its flux. */
export function interiorLaws(problem: Problem, block: Block, fields: Fields): Laws {
  const { material, dimension } = block;
  const ledger = { stored: [] as Term[], absorbed: [] as Term[], exchanged: [] as Term[] };
  const equations = fields.carriers.flatMap((carrier, index): Equation[] => {
    const stored = problem.time ? [term(carrier.conductor.heatCapacity, slopeOf(carrier.temperature, dimension))] : [];
    const absorbed = sourcesIn(problem, block, carrier).map((power) => term(power));
    const exchanged = exchangesOf(material, carrier);
    const local = [...stored, ...couplingOf(material, carrier), ...minus([...absorbed, ...exchanged])];
    const mismatch = mismatchOf(problem, carrier, local);
    ledger.stored.push(...stored);
    ledger.absorbed.push(...absorbed);
    ledger.exchanged.push(...exchanged, ...mismatch);
    const terms = [...local, ...minus(mismatch), ...divergenceOf(problem, fields, carrier)];
    return [{ terms, weight: ([own]) => own[index].heat }, ...fluxLaws(problem, carrier, index)];
  });
  return { zone: block, equations, ledger };
}
