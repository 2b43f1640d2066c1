// Lasers as values of position. They enter a slab, a rectangle or a box at x = 0.
import { product } from '../physics/algebra.js';
import { attenuationOf, sourceAmplitude } from '../physics/light.js';
import { envelopeOf } from '../physics/pulse.js';
import type { LayeredGeometry } from '../problem/geometry-types.js';
import { constantQuantity, type Quantity, type State } from '../problem/quantity.js';
import type { Laser, Problem } from '../problem/types.js';

/** Nothing differentiates a profile by its coordinates, and the mesh takes its landmarks from the laser. */
function profile(variables: Quantity['variables'], at: (state: State) => number): Quantity {
  return { ...constantQuantity(0), constant: undefined, variables, at };
}

export function beamProfile({ beam }: Laser): Quantity {
  if (!beam) return constantQuantity(1);
  const [y, z] = beam.center;
  return profile(z === undefined ? ['y'] : ['y', 'z'], (state) => {
    const squared = ((state.y - y) ** 2 + (state.z - (z ?? 0)) ** 2) / beam.radius ** 2;
    return beam.shape === 'gaussian' ? Math.exp(-squared) : Number(squared <= 1);
  });
}

function irradianceOf({ time }: Problem, laser: Laser): Quantity {
  return product(sourceAmplitude(laser, envelopeOf(laser.pulse, time?.end ?? 0)), beamProfile(laser));
}

export function lightOnFace(problem: Problem, laser: Laser): Quantity | undefined {
  return laser.absorption.model === 'surface' ? irradianceOf(problem, laser) : undefined;
}

/** The power per volume by Beer-Lambert's law. A formula for the irradiance is read on the lit face. */
export function lightInLayer(problem: Problem, laser: Laser, layer: number): Quantity | undefined {
  if (laser.absorption.model === 'surface') return undefined;
  const geometry = problem.geometry as LayeredGeometry;
  const { mu, entering } = attenuationOf(laser, geometry)[layer];
  const { from } = geometry.layers[layer];
  const irradiance = irradianceOf(problem, laser);
  const onFace = irradiance.variables.includes('x')
    ? { ...irradiance, at: (state: State) => irradiance.at({ ...state, x: 0 }) }
    : irradiance;
  return product(
    onFace,
    profile(['x'], ({ x }) => entering * mu * Math.exp(-mu * (x - from))),
  );
}
