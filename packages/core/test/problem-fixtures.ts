import { InputError } from '@thermolag/core';

/** A valid file, whose line numbers the tests refer to. */
export const FILM = `format: 1
parameters:
  tauq: 8.5 ps
  F: { value: 13.4 J/m^2, range: [12 J/m^2, 15 J/m^2] }
materials:
  gold:
    conductivity: 315 W/(m K)
    heatCapacity: 2.4897 MJ/(m^3 K)
    lag: { flux: = tauq, gradient: 90 ps }
geometry:
  shape: slab
  layers:
    - { material: gold, thickness: 100 nm }
initial: { temperature: 300 K }
sources:
  - type: laser
    fluence: = F
    reflectivity: 0.93
    pulse: { shape: gaussian, fwhm: 100 fs }
    absorption: { model: beer-lambert, depth: 15.3 nm }
boundaries: {}
time: { end: 2 ps }
output:
  times: [0.25 ps, 0.5 ps, 2 ps]
  probes: { front: [0 nm], rear: [100 nm] }
`;

export const PLATE = `format: 1
materials:
  tissue: { conductivity: 0.5 }
geometry:
  shape: outline
  material: tissue
  outline:
    - { name: cut, line: [[0, 2], [0, 0], [2, 0]] }
    - { name: rim, arc: { center: [0, 0], radius: 2, from: 0 deg, to: 90 deg } }
  holes:
    - [{ name: artery, circle: { center: [0.8, 1], radius: 0.2 } }]
vessels:
  length: 50 mm
  walls:
    artery: { inlet: 37.5 degC, velocity: -30 mm/s, heatTransfer: 5000, heatCapacity: 3.8e6 }
output: { probes: { rim: [1.2, 1.6] } }
`;

export const COLUMN = `format: 1
materials:
  rock:
    density: 2000
    elasticity: { young: 40 MPa, poisson: 0.25 }
geometry: { shape: box, width: 1, height: 2, layers: [{ material: rock, thickness: 3 }] }
mechanics:
  bodyForce: [0, 0, -20 kN/m^3]
  boundaries:
    z-max: { displacement: [0, 0, 0] }
    x-min: { displacement: [0, null, null], traction: [null, 0, 1 kPa] }
`;

export function edit(text: string, from: string, to: string) {
  if (!text.includes(from)) throw new Error(`The fixture lacks "${from}".`);
  return text.replace(from, () => to);
}

export function faultOf(action: () => unknown): InputError {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}
