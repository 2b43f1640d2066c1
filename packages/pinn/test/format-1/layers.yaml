format: 1
dimensionless: true
materials:
  metal:
    conductivity: 0.2
    heatCapacity: 1
    electrons: { heatCapacity: = Te / 10, conductivity: 1, coupling: 5, lag: { flux: 0.01, gradient: 0.02 } }
  glass: { conductivity: 0.01, heatCapacity: 1 }
geometry:
  shape: slab
  layers: [{ material: metal, thickness: 0.5 }, { material: glass, thickness: 1, contactResistance: 0.1 }]
initial: { temperature: = 1 + x / 10 }
sources:
  - {
      type: laser,
      fluence: 0.2,
      pulse: { shape: gaussian, fwhm: 0.05 },
      absorption: { model: beer-lambert, depth: 0.1 },
    }
time: { end: 1 }
output:
  times: [0.1, 0.23, 1]
  probes: { front: [0], glass: [0.55] }
