# A plane body of your own shape, in a steady state. To solve it, and to see which methods cover it:
#   thermolag run outline.yaml --out results
#   thermolag methods outline.yaml
format: 1 # the version of this file's layout
title: Steel plate with a rounded end and a cooled bore

# Named values, for formulas ("= h") and for --set.
parameters:
  h: 1500 W/(m^2 K)
  bore: 8 mm

materials:
  steel: { conductivity: 45 W/(m K) }

geometry:
  shape: outline # in x and y; `extrusion`, with a `height`, makes a solid of it
  material: steel
  # A closed loop of lines and arcs: each piece starts where the one before ends. Names are for `boundaries`.
  outline:
    - { name: base, line: [[0 mm, 40 mm], [0 mm, 0 mm]] }
    - { line: [[0 mm, 0 mm], [50 mm, 0 mm]] }
    - { name: tip, arc: { center: [50 mm, 20 mm], radius: 20 mm, from: -90 deg, to: 90 deg } }
    - { line: [[50 mm, 40 mm], [0 mm, 40 mm]] }
  # Each hole is such a loop. A circle or an ellipse is one by itself.
  holes:
    - [{ name: bore, circle: { center: [40 mm, 20 mm], radius: = bore } }]

# A piece that is not named here is insulated.
boundaries:
  base: { temperature: 200 degC }
  tip: { convection: { coefficient: 25 W/(m^2 K), ambient: 20 degC } }
  bore: { convection: { coefficient: = h, ambient: 20 degC } }

# Without `time` the problem is steady. To follow it in time, give the steel a heatCapacity, and add:
# initial: { temperature: 20 degC }
# time: { end: 2 min }

output:
  # The tolerance is promised at these points, [x, y].
  probes: { upstream: [20 mm, 20 mm], ligament: [40 mm, 5 mm], tip: [70 mm, 20 mm] }
