format: 1
dimensionless: true
materials: { solid: { conductivity: 1 } }
geometry:
  shape: outline
  material: solid
  outline:
    - { name: base, line: [[-1, 0], [0, 0]] }
    - { line: [[0, 0], [1, 0]] }
    - { arc: { center: [0, 0], radius: 1, from: 0 deg, to: 180 deg } }
  holes: [[{ name: bore, ellipse: { center: [0.2, 0.5], radii: [0.2, 0.1] } }]]
boundaries: { base: { temperature: 0 }, bore: { heatFlux: 1 } }
output:
  probes: { top: [0, 1], low: [0.3, 0.2] }
