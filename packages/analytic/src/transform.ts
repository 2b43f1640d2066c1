// The exact Laplace transform of the fields in a layered body. At s = 0 it is the steady state.
import { complex, type Complex } from '@thermolag/linalg';
import { edgeOf, litSide, type Body, type Gauge, type Span, type Stratum } from './body.js';
import { conditionsOf, type Condition, type Trace } from './conditions.js';
import { Equations, type Row } from './equations.js';
import { decouple, type Decoupled } from './layer.js';
import type { Heating, Pattern } from './loads.js';
import { modeOf, type Mode } from './mode.js';
import { forcingAt, type Forcing, type Profile, type Sample } from './taylor.js';

const { of, add, sub, mul, scale } = complex;

/** The fields `shape` × `profile` within one layer. */
interface Component {
  readonly shape: readonly Complex[];
  readonly profile: Profile;
  /** The profile at each side. */
  readonly edges: readonly Sample[];
}

interface LayerBasis extends Decoupled {
  readonly stratum: Stratum;
  readonly modes: readonly Mode[];
  readonly free: readonly Component[];
  /** The index of its first free component among those of the body. */
  readonly offset: number;
}

/** The answer to one pattern: the forced components of each layer, and the weight of each free one. */
interface Answer {
  readonly forced: readonly (readonly Component[])[];
  readonly weights: readonly Complex[];
}

export interface Transformed {
  readonly s: Complex;
  readonly layers: readonly LayerBasis[];
  readonly answers: readonly Answer[];
}

function forcingOf(span: Span, absorption: number): Forcing {
  const side = litSide(span);
  return { rate: side === 0 ? -absorption : absorption, origin: edgeOf(span, side) };
}

function componentOf({ from, to }: Span, shape: readonly Complex[], profile: Profile): Component {
  return { shape, profile, edges: [profile(from), profile(to)] };
}

function basesAt({ strata }: Body, s: Complex): LayerBasis[] {
  let unknowns = 0;
  return strata.map((stratum) => {
    const { conductivities, eigenmodes, local } = decouple(stratum, s);
    const modes = eigenmodes.map(({ m2 }) => modeOf(stratum, m2));
    const free: Component[] = [];
    modes.forEach((mode, i) => {
      for (const profile of mode.free) free.push(componentOf(stratum, eigenmodes[i].shape, profile));
    });
    unknowns += free.length;
    return { conductivities, eigenmodes, local, stratum, modes, free, offset: unknowns - free.length };
  });
}

function forcedComponents(basis: LayerBasis, { field, amplitude, absorption }: Heating): Component[] {
  const { stratum, eigenmodes, modes, local } = basis;
  const forcing = forcingOf(stratum, absorption);
  const components = eigenmodes.map(({ shape, intake }, i) => {
    const weighted = shape.map((share) => mul(share, scale(intake[field], amplitude)));
    return componentOf(stratum, weighted, modes[i].forced(forcing));
  });
  const onTheSpot = local[field];
  if (!onTheSpot) return components;
  // It has no share in a field that conducts, so its slope is never read.
  const heat: Profile = (r) => ({ value: of(amplitude * forcingAt(forcing, r)), slope: of(0) });
  return [...components, componentOf(stratum, onTheSpot, heat)];
}

function traceOf(basis: LayerBasis, { shape, edges }: Component, { side, field, value, flux }: Trace): Complex {
  const edge = edges[side];
  return mul(shape[field], sub(scale(edge.value, value), scale(mul(basis.conductivities[field], edge.slope), flux)));
}

function rowOf(layers: readonly LayerBasis[], { traces }: Condition): Row {
  const entries: Complex[] = [];
  for (const trace of traces) {
    const basis = layers[trace.layer];
    for (const component of basis.free) entries.push(traceOf(basis, component, trace));
  }
  return { first: layers[traces[0].layer].offset, entries };
}

function givenValue({ given }: Condition, { faces }: Pattern): number {
  const matching = faces.filter(
    ({ side, field, kind }) => side === given?.side && field === given.field && kind === given.kind,
  );
  return matching.reduce((sum, { amplitude }) => sum + amplitude, 0);
}

/** The transform as a function of s, for a unit impulse of each pattern. */
export function transformOf(body: Body, patterns: readonly Pattern[]): (s: Complex) => Transformed {
  const conditions = conditionsOf(body);
  const equations = conditions.length > 0 ? new Equations(conditions.length) : undefined;
  const given = patterns.map((pattern) => conditions.map((condition) => givenValue(condition, pattern)));
  return (s) => {
    const layers = basesAt(body, s);
    equations?.factor(conditions.map((condition) => rowOf(layers, condition)));
    const answers = patterns.map(({ heating }, pattern) => {
      const forced = layers.map((): Component[] => []);
      for (const part of heating) forced[part.layer].push(...forcedComponents(layers[part.layer], part));
      const rhs = conditions.map(({ traces }, row) => {
        let rest = of(given[pattern][row]);
        for (const trace of traces) {
          for (const component of forced[trace.layer]) rest = sub(rest, traceOf(layers[trace.layer], component, trace));
        }
        return rest;
      });
      return { forced, weights: equations?.solve(rhs) ?? [] };
    });
    return { s, layers, answers };
  };
}

/** The sum of something linear over the components of the answer to a pattern, within one layer. */
function superpose(
  solved: Transformed,
  pattern: number,
  layer: number,
  read: (component: Component) => Complex,
): Complex {
  const { free, offset } = solved.layers[layer];
  const { forced, weights } = solved.answers[pattern];
  let sum = of(0);
  for (let i = 0; i < free.length; i++) sum = add(sum, mul(weights[offset + i], read(free[i])));
  for (const component of forced[layer]) sum = add(sum, read(component));
  return sum;
}

export function readGauge(solved: Transformed, pattern: number, { layer, field, r }: Gauge): Complex {
  const { from, to } = solved.layers[layer].stratum;
  return superpose(solved, pattern, layer, ({ shape, profile, edges }) => {
    return mul(shape[field], (r <= from ? edges[0] : r >= to ? edges[1] : profile(r)).value);
  });
}

export function readTrace(solved: Transformed, pattern: number, trace: Trace): Complex {
  return superpose(solved, pattern, trace.layer, (component) => traceOf(solved.layers[trace.layer], component, trace));
}
