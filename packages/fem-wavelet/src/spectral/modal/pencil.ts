import {
  AmbientExchange,
  Capacity,
  Coupling,
  dependsOn,
  Frame,
  initialStateOf,
  linearSolverFor,
  Supply,
  termsOf,
  type LinearSolver,
  type Model,
  type Term,
} from '@thermolag/core/internal';
import { envelopeOf, LagLaw, type Envelope } from '@thermolag/core/toolkit';
import { FixedConduction } from '../fixed-conduction.js';

/** Power that keeps its shape while it varies in time. */
export interface Load {
  readonly powers: Float64Array;
  readonly envelope: Envelope;
  /** Whether it is conducted from held nodes, and so passes through the lag law. */
  readonly conducted: boolean;
}

/**
 * A model in the form M (w' + α w) = law(K w) + loads, for the change w of its free temperatures. M is diagonal, and
 * K symmetric. The modes of the pencil (K, M) then evolve each by itself.
 */
export interface Pencil {
  readonly masses: Float64Array;
  /** α. */
  readonly cooling: number;
  readonly law: LagLaw;
  readonly loads: readonly Load[];
  /** For each of the problem's sources, its power over the whole body. */
  readonly sources: ReadonlyMap<Envelope, number>;
  /** The temperatures before t = 0, and with the held ones in place. */
  readonly before: Float64Array;
  readonly after: Float64Array;
  /** Of the matrix (σ + α) M + law(σ) K. */
  readonly sigma: number;
  readonly solver: LinearSolver;
}

const FOURIER = new LagLaw([1], [1]);
const ALWAYS = envelopeOf(undefined, 0);

/** Rates of cooling that differ by less than this fraction are the same but for round-off. */
const SAME_RATE = 1e-12;

function isPlain(term: Term): boolean {
  if (term instanceof Supply) return term.power.dependence === 'nothing';
  const known = [Capacity, AmbientExchange, Coupling, FixedConduction].some((kind) => term instanceof kind);
  return known && term.dependence === 'nothing';
}

/** The law by which all of the body conducts, if there is only one. */
function commonLaw(terms: readonly Term[]): LagLaw | undefined {
  const laws = terms.flatMap((term) => (term instanceof FixedConduction ? term.law : []));
  const [first, ...others] = laws.map((law) => (`${law.a}` === `${law.b}` ? FOURIER : law));
  return others.every(({ a, b }) => `${a};${b}` === `${first.a};${first.b}`) ? first : undefined;
}

function diagonalOf(terms: readonly Term[], frame: Frame): Float64Array {
  frame.diagonal.fill(0);
  for (const term of terms) term.addJacobian?.(frame);
  return frame.diagonal.slice();
}

function balanceOf(terms: readonly Term[], frame: Frame): Float64Array {
  frame.balance.fill(0);
  for (const term of terms) term.addBalance(frame);
  return frame.balance.slice();
}

/** Exchanges have no lag. Under Fourier's law they join K; under any other they must cool all nodes at one rate. */
function coolingOf(terms: readonly Term[], frame: Frame, masses: Float64Array): number | undefined {
  if (terms.some((term) => term instanceof Coupling)) return undefined;
  const exchanges = terms.filter((term) => term instanceof AmbientExchange);
  const rates = diagonalOf(exchanges, frame).map((coefficient, i) => coefficient / masses[i]);
  return rates.every((rate) => Math.abs(rate - rates[0]) <= SAME_RATE * rates[0]) ? rates[0] : undefined;
}

/** Adds the supplies to the powers that share their envelope, and sums up those that are sources. */
function gather(supplies: readonly Supply[], frame: Frame, powers: Map<Envelope, Float64Array>): Pencil['sources'] {
  const sources = new Map<Envelope, number>();
  for (const { envelope, index, power, account } of supplies) {
    const all = powers.get(envelope) ?? new Float64Array(frame.balance.length);
    const values = power.update(frame);
    powers.set(envelope, all);
    let total = sources.get(envelope) ?? 0;
    for (let i = 0; i < index.length; i++) {
      all[index[i]] += values[i];
      total += values[i];
    }
    if (account === 'absorbed') sources.set(envelope, total);
  }
  return sources;
}

/** Undefined where the model is not of that form. */
export function pencilOf(model: Model, sigma: number): Pencil | undefined {
  const { problem, grid } = model;
  const terms = termsOf(model);
  const law = commonLaw(terms);
  if (!law || !terms.every(isPlain) || problem.initial?.rate || dependsOn(problem, 't')) return undefined;

  const initial = initialStateOf(model);
  const frame = new Frame(grid.unknowns, initial);
  frame.sigma = sigma;
  const capacities = terms.filter((term) => term instanceof Capacity);
  const masses = diagonalOf(capacities, frame).map((entry) => entry / sigma);
  const cooling = law === FOURIER ? 0 : coolingOf(terms, frame, masses);
  if (cooling === undefined) return undefined;

  // A body that has rested conducts as it did, whatever its lags: so the balance at rest is a constant load.
  const passive = terms.filter((term) => !(term instanceof Supply));
  const atRest = balanceOf(passive, frame);
  frame.state = initial.slice();
  for (const each of model.held) each.impose(frame);
  const switched = balanceOf(passive, frame);
  const powers = new Map([[ALWAYS, law === FOURIER ? switched : atRest]]);
  const conducted = switched.map((power, i) => (power - atRest[i]) / law.response(sigma));
  const supplies = terms.filter((term) => term instanceof Supply);
  const sources = gather(supplies, frame, powers);
  const loads = [...powers].map(([envelope, each]) => ({ powers: each, envelope, conducted: false }));
  if (law !== FOURIER) loads.push({ powers: conducted, envelope: ALWAYS, conducted: true });

  const held = new Uint8Array(grid.unknowns);
  for (const { index } of model.held) for (const unknown of index) held[unknown] = 1;
  for (const load of loads) for (let i = 0; i < held.length; i++) if (held[i]) load.powers[i] = 0;
  const links = terms.flatMap((term) => term.links ?? []);
  const solver = linearSolverFor({ diagonal: diagonalOf(terms, frame), links, held }, grid);
  return {
    masses,
    cooling,
    law,
    loads: loads.filter((load) => load.powers.some((power) => power !== 0)),
    sources,
    before: initial.subarray(0, grid.unknowns),
    after: frame.state.subarray(0, grid.unknowns),
    sigma,
    solver,
  };
}
