format: 1
dimensionless: true
materials:
  metal: { conductivity: 0, heatCapacity: 1, electrons: { heatCapacity: 0.3, conductivity: 1, coupling: 2 } }
geometry: { shape: sphere, layers: [{ material: metal, thickness: 1 }] }
initial: { temperature: 1 }
sources: [{ type: volume, power: = r^2, pulse: { shape: square, duration: 0.5 } }]
time: { end: 1 }
output:
  times: [0.25, 1]
  probes: { inside: [0.5] }
