# Light heats the electrons of a metal, and they heat its lattice. To solve it, and then with weaker coupling:
#   thermolag run two-temperature.yaml --out results
#   thermolag run two-temperature.yaml --set G=2e16W/m^3/K
#
# The results are Te for the electrons and T for the lattice.
format: 1 # the version of this file's layout
title: Hot electrons in a gold film, two temperatures

# Named values, for formulas and for --set.
parameters:
  F: 100 J/m^2
  gamma: 70 J/(m^3 K^2) # the electrons' heat capacity over their temperature
  k0: 315 W/(m K) # their conductivity in equilibrium
  G: 2.6e16 W/(m^3 K)

materials:
  gold:
    # These two are the lattice's. Electrons carry nearly all the heat, so its conductivity may also be 0.
    conductivity: 3.15 W/(m K)
    heatCapacity: 2.5 MJ/(m^3 K)
    electrons:
      # A formula starts with "=", and works in SI with temperatures in kelvin.
      heatCapacity: = gamma * Te
      conductivity: = k0 * Te / T
      coupling: = G # the lattice gains G (Te - T) per volume

geometry:
  shape: slab # x is the depth, and both faces are insulated
  layers:
    - { material: gold, thickness: 100 nm }

initial: { temperature: 300 K } # of both

sources:
  - type: laser # the electrons absorb it
    fluence: = F # incident energy per area
    reflectivity: 93%
    pulse: { shape: gaussian, fwhm: 100 fs } # it peaks at twice the fwhm
    # With `confine`, the film absorbs all the light that enters it, however thin it is.
    absorption: { model: beer-lambert, depth: 15.3 nm, confine: true }

time: { end: 5 ps }

output:
  # The tolerance is promised at these points. Without a list of `times`, there are 200 even steps.
  probes: { front: [0 nm], rear: [100 nm] }
