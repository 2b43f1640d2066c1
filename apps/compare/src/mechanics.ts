// What the program derives from the mechanical fields.
import type { FieldValues, SolutionData } from '@thermolag/core';
import { DISPLACEMENTS, STRESSES, vonMises } from '@thermolag/core/internal';
import type { Samples } from './sampling.js';

export const isStress = (field: string): boolean => (STRESSES as readonly string[]).includes(field);

export const isMechanical = (field: string): boolean =>
  field === 'p' || isStress(field) || (DISPLACEMENTS as readonly string[]).includes(field);

export const vonMisesOf = (values: FieldValues): number => vonMises(STRESSES.map((field) => values[field]));

/** Where they have stresses, with the field `vonMises` added. */
export function withVonMises(samples: Samples): Samples {
  if (!samples.sxx) return samples;
  return { ...samples, vonMises: samples.sxx.map((_, i) => vonMises(STRESSES.map((field) => samples[field][i]))) };
}

/** A component that symmetry keeps at zero would show nothing but the method's error. */
export function isNil({ probes, scales, resolution }: SolutionData, field: string): boolean {
  const limit = resolution.tolerance * scales[field];
  return (
    isMechanical(field) &&
    Object.values(probes).every((fields) => (fields[field] ?? []).every((value) => Math.abs(value) <= limit))
  );
}
