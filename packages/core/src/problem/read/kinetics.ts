import { createState, type Quantity } from '../quantity.js';
import type { MaterialDefinition } from '../schema/material.js';
import type { Kinetics } from '../types.js';
import { positive } from '../values/measures.js';
import type { Entry } from './entry.js';
import type { Reader } from './reader.js';

type Definition = NonNullable<NonNullable<MaterialDefinition['melting']>['kinetics']>;

const LINEAR = 'or give "coefficient" for a speed in proportion to the superheating.';

/** `temperature` and `latentHeat` are those of the melting that the kinetics belong to. */
export function readKinetics(
  entry: Entry<Definition>,
  { temperature, latentHeat }: { temperature: number; latentHeat: number },
  density: Quantity | undefined,
  reader: Reader,
): Kinetics {
  const singleFront = entry.raw.singleFront ?? false;
  if (entry.oneOf('maxSpeed', 'coefficient') === 'coefficient') {
    entry.optional('gasConstant')?.fail('"gasConstant" goes with "maxSpeed", not with "coefficient".', 'Remove it.');
    return { singleFront, coefficient: reader.number(entry.require('coefficient'), positive('m/(s K)')) };
  }
  const maxSpeed = reader.number(entry.require('maxSpeed'), positive('m/s'));
  const remedy = 'Add it: 8.314 J/(mol K) over the molar mass, in J/(kg K).';
  const gasConstant = reader.number(entry.require('gasConstant', remedy), positive('J/(kg K)'));
  if (!density)
    return entry.fail('This law needs the latent heat per mass.', `Add "density" to the material, ${LINEAR}`);
  if (density.variables.some((name) => name !== 'T'))
    entry.fail('This law needs one density at the melting temperature.', `Let it depend on T alone, ${LINEAR}`);
  if (!(temperature > 0))
    entry.fail('This law needs absolute temperatures.', `Make the melting temperature positive, ${LINEAR}`);
  if (latentHeat === 0)
    entry.fail('Without latent heat this law never moves the front.', `Make it positive, ${LINEAR}`);
  const entropy = latentHeat / (density.at(createState({ T: temperature })) * gasConstant * temperature);
  return { singleFront, maxSpeed, entropy };
}
