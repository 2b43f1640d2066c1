import * as z from 'zod';
import { once, rowsSchema, scalar, scalars, section, value } from './values.js';

const pulseSchema = once(() => {
  const start = scalar('By default 0.').optional();
  const train = {
    period: scalar('The time from one pulse of a train to the next.').optional(),
    count: scalar('The number of pulses in a train.').optional(),
  };
  return z
    .discriminatedUnion('shape', [
      z.strictObject({
        shape: z.literal('gaussian'),
        fwhm: scalar('The full width at half maximum.'),
        peak: scalar('The time of the maximum; by default 2 fwhm.').optional(),
        ...train,
      }),
      z.strictObject({ shape: z.literal(['square', 'parabolic']), start, duration: scalar('A time.'), ...train }),
      z.strictObject({ shape: z.literal('impulse'), start, ...train }),
      z.strictObject({ shape: z.literal('table'), table: rowsSchema(), ...train }),
    ])
    .describe('An envelope in time, with peak 1; by default the source is always on.');
});

export const sourceSchema = once(() =>
  z.discriminatedUnion('type', [
    section('Heat released in the volume.', {
      type: z.literal('volume'),
      power: value('W/m^3, at the peak of the pulse.').optional(),
      energy: value('J/m^3, for an impulse.').optional(),
      pulse: pulseSchema().optional(),
      in: z.string().describe('The material that is heated; by default all.').optional(),
    }),
    section('Light that enters at depth 0, or at r-max of a cylinder or sphere.', {
      type: z.literal('laser'),
      irradiance: value("The peak at the beam's centre, W/m^2.").optional(),
      fluence: value("Of one pulse at the beam's centre, J/m^2.").optional(),
      reflectivity: value('From 0 (default) to 1.').optional(),
      pulse: pulseSchema().optional(),
      beam: section('By default uniform.', {
        shape: z.enum(['gaussian', 'flat']),
        radius: scalar('A Gaussian beam is exp(-r^2/radius^2).'),
        center: scalars("[y], or [y, z] in a box; by default the face's middle.").optional(),
      }).optional(),
      absorption: z
        .discriminatedUnion('model', [
          z.strictObject({ model: z.literal(['surface', 'diffusion']) }),
          z.strictObject({
            model: z.literal('beer-lambert'),
            depth: scalar("The penetration depth; by default from each material's optics.").optional(),
            confine: z.boolean().describe('Rescale so that the body absorbs all light that enters.').optional(),
          }),
        ])
        .describe('Where the light turns into heat.'),
    }),
  ]),
);

export type SourceDefinition = z.infer<ReturnType<typeof sourceSchema>>;
export type PulseDefinition = NonNullable<SourceDefinition['pulse']>;
