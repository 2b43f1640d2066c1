import { InputError, type Problem, type Resolution, type Solver } from '@thermolag/core';
import { constantQuantity, materialsOf, product, sum, variable } from '@thermolag/core/internal';
import type { LayeredGeometry, Material, Quantity } from '@thermolag/core/toolkit';
import { whyNotOnLattice } from '../coverage.js';
import { solveOnLattice } from '../solve.js';
import { LATTICE_OPTIONS } from './options.js';

/** From Table 1 of the paper, in K: where gold's electrons scatter as often on each other as on phonons. */
const GOLD_CROSSOVER = (6.4e4 * 2.03e-17) / 1.27e-16;

/**
 * Their eq. (11): Ω is proportional to ν(Te) - ν(T), with the collision rate ν = A T² + B T. So
 * Ω = G (1 + (Te + T) / crossover) (Te - T), where crossover = B / A, and G is the coupling where phonons alone scatter.
 */
function withScattering(material: Material, crossover: number): Material {
  const { electrons } = material;
  if (!electrons) return material;
  const growth = product(constantQuantity(1 / crossover), sum(variable('Te'), variable('T')));
  return {
    ...material,
    electrons: { ...electrons, coupling: product(electrons.coupling, sum(constantQuantity(1), growth)) },
  };
}

/** Their eq. (23): within the band, the part f of a population bounces back, so that 1 - f of the conductivity is left. */
function withPores(material: Material): Material {
  const { melting } = material;
  if (!melting) return material;
  const { temperature, halfWidth, liquid } = melting;
  const open: Quantity = {
    ...variable('T'),
    at: ({ T }) => (Math.abs(T - temperature) < halfWidth ? (temperature + halfWidth - T) / (2 * halfWidth) : 1),
  };
  const porous = (conductivity: readonly Quantity[]): Quantity[] => conductivity.map((k) => product(k, open));
  return {
    ...material,
    conductivity: porous(material.conductivity),
    melting: { ...melting, liquid: { ...liquid, conductivity: porous(liquid.conductivity) } },
  };
}

/** The problem as the options change its model, with a sentence for each change. */
function modelOf(problem: Problem, options: Resolution['options']): { model: Problem; changes: string[] } {
  const geometry = problem.geometry as LayeredGeometry;
  const scatters = options.collision === 'kaganov';
  const porous = options.band === 'porous';
  const refuse = (option: string, fault: string, remedy: string): never => {
    throw new InputError(fault, remedy, { key: `option ${option}` });
  };
  const lacks = (key: 'electrons' | 'melting'): boolean => !materialsOf(geometry).some((material) => material[key]);
  if (scatters && lacks('electrons')) refuse('collision', 'No material has electrons.', 'Leave the option out.');
  if (porous && lacks('melting')) refuse('band', 'No material melts.', 'Leave the option out.');
  if (options.crossover && !scatters)
    refuse('crossover', 'It belongs to another collision term.', 'Add collision=kaganov.');
  if (!scatters && !porous) return { model: problem, changes: [] };
  const crossover = (options.crossover as number | undefined) ?? GOLD_CROSSOVER;
  const layers = geometry.layers.map((layer) => {
    const material = scatters ? withScattering(layer.material, crossover) : layer.material;
    return { ...layer, material: porous ? withPores(material) : material };
  });
  const changes = [
    scatters && `The option "collision" multiplies the file's coupling by 1 + (Te + T) / ${crossover.toFixed(0)} K.`,
    porous && `The option "band" multiplies the file's conductivity by 1 - f within the melting band.`,
  ];
  return {
    model: { ...problem, geometry: { ...geometry, layers } },
    changes: changes.filter((change) => change !== false),
  };
}

/** After Li and others (2018). The populations sum to the enthalpy, so latent heat needs no source term. */
export const twoTemperature: Solver = {
  id: 'lbm/two-temperature',
  interfaceVersion: 1,
  description: 'a lattice of electrons and one of phonons, with melting by enthalpy',
  order: { space: 2, time: 1 },
  options: {
    ...LATTICE_OPTIONS,
    collision: { description: 'the term between electrons and phonons', type: { oneOf: ['linear', 'kaganov'] } },
    crossover: {
      description: "in Kaganov's term, where electrons scatter as often on each other as on phonons",
      type: { unit: 'K' },
    },
    band: { description: 'how the melting band conducts', type: { oneOf: ['mixed', 'porous'] } },
  },
  whyNot: (problem) => whyNotOnLattice(problem, ['electrons', 'melting']),
  solve(problem, resolution, run) {
    const { model, changes } = modelOf(problem, resolution.options);
    const solved = solveOnLattice(model, resolution, run);
    return { ...solved, warnings: [...changes, ...(solved.warnings ?? [])] };
  },
};
