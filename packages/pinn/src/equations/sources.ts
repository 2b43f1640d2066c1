import type { Problem } from '@thermolag/core';
import { opaque, product } from '@thermolag/core/internal';
import { lightInLayer, lightOnFace } from '@thermolag/core/potential';
import { envelopeOf, type Quantity, type Source } from '@thermolag/core/toolkit';
import type { Block } from '../body/body.js';
import type { Carrier } from './fields.js';

function withEnvelope({ time }: Problem, { pulse }: Source, strength: Quantity | undefined): Quantity[] {
  if (!strength || !pulse) return strength ? [strength] : [];
  const envelope = envelopeOf(pulse, time?.end ?? 0);
  return [
    product(
      strength,
      opaque(['t'], ({ t }) => envelope.at(t)),
    ),
  ];
}

/** Light heats the electrons where there are any, and every other source the lattice. */
function heats(source: Source, { material }: Block, { name }: Carrier): boolean {
  return name === (source.type === 'laser' && material.electrons ? 'Te' : 'T');
}

/** What a source gives to a volume at the peak of its pulse, or in one impulse. */
export function strengthIn(problem: Problem, source: Source, block: Block, carrier: Carrier): Quantity | undefined {
  if (!heats(source, block, carrier)) return undefined;
  if (source.type === 'laser') return lightInLayer(problem, source, block.layer);
  return source.in === undefined || source.in === block.material.name ? source.strength : undefined;
}

export function sourcesIn(problem: Problem, block: Block, carrier: Carrier): Quantity[] {
  return problem.sources.flatMap((source) =>
    withEnvelope(problem, source, strengthIn(problem, source, block, carrier)),
  );
}

/** The light that the lit face takes up. */
export function sourcesOn(problem: Problem, block: Block, carrier: Carrier): Quantity[] {
  return problem.sources.flatMap((source) =>
    source.type === 'laser' && heats(source, block, carrier)
      ? withEnvelope(problem, source, lightOnFace(problem, source))
      : [],
  );
}
