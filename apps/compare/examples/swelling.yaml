# Fibrous, porous tissue swells under a laser. To see it deformed, and to open it in ParaView:
#   thermolag run swelling.yaml --tolerance 1e-2 --out results --vtk
#
# Heat is solved first and drives the mechanics. The results add the displacements ux, uy and uz, six stresses, and the
# pore pressure p. The moduli are the second set in Fahmy's paper on biothermomechanics by convolution quadrature, which
# gives no sizes, loads, thermal or flow values. Those here are typical, and no basis for a treatment.
format: 1 # the version of this file's layout
title: Tissue that swells under a laser

parameters:
  I: 1 W/cm^2
  # The fibres run along z. E and nu hold across them, and E0, nu0 and mu0 along them.
  E: 22 kPa
  E0: 447 kPa
  nu: 0.95
  nu0: 0.49
  mu0: 20.98 kPa # printed in GPa, a million times the other moduli
  # The inverse of the compliance. The paper's c33 has the wrong sign, and its c13 has nu in place of nu0.
  D: = E0 * (1 - nu) - 2 * E * nu0^2
  c11: = E * (E0 - E * nu0^2) / ((1 + nu) * D)
  c12: = E * (E0 * nu + E * nu0^2) / ((1 + nu) * D)
  c13: = E * E0 * nu0 / D
  c33: = E0^2 * (1 - nu) / D

materials:
  tissue:
    conductivity: 0.5 W/(m K)
    density: 1527 kg/m^3
    specificHeat: 2600 J/(kg K)
    lag: { flux: 4 s, gradient: 2 s }
    perfusion: { rate: 0.002 1/s, bloodHeatCapacity: 4 MJ/(m^3 K), arterialTemperature: 37 degC }
    elasticity:
      expansion: 1e-4 1/K # linear, from the initial temperature
      stiffness: # drained, in the order xx, yy, zz, yz, xz, xy. An isotropic solid takes `young` and `poisson` instead.
        - [= c11, = c12, = c13, 0, 0, 0]
        - [= c12, = c11, = c13, 0, 0, 0]
        - [= c13, = c13, = c33, 0, 0, 0]
        - [0, 0, 0, = mu0, 0, 0]
        - [0, 0, 0, 0, = mu0, 0]
        - [0, 0, 0, 0, 0, = (c11 - c12) / 2]
    pores: { porosity: 0.15, permeability: 3e-12 m^4/(N s), biotCoefficient: 0.9, biotModulus: 2 MPa }

geometry:
  shape: box # x is the depth
  width: 20 mm
  height: 20 mm
  layers:
    - { material: tissue, thickness: 10 mm }

initial: { temperature: 37 degC }

sources:
  - type: laser # it enters at x = 0
    irradiance: = I
    beam: { shape: gaussian, radius: 4 mm, center: [10 mm, 10 mm] }
    absorption: { model: beer-lambert, depth: 3 mm }

boundaries:
  x-max: { temperature: 37 degC }

mechanics:
  # A face that is not named is free of load and sealed. null leaves an axis free, as a roller does.
  boundaries:
    x-min: { porePressure: 0 Pa } # drained
    x-max: { displacement: [0, 0, 0] }
    y-min: { displacement: [null, 0, null] }
    y-max: { displacement: [null, 0, null] }
    z-min: { displacement: [null, null, 0] }
    z-max: { displacement: [null, null, 0] }

time: { end: 30 s }

output:
  times: [5 s, 10 s, 20 s, 30 s]
  probes: # [x, y, z]
    surface: [0 mm, 10 mm, 10 mm]
    below: [3 mm, 10 mm, 10 mm]
    aside: [1 mm, 15 mm, 10 mm]
