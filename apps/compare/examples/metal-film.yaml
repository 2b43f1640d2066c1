# A metal film with two lags, heated by a femtosecond pulse. To solve it, compare methods, and vary a lag:
#   thermolag run metal-film.yaml --out results
#   thermolag compare metal-film.yaml --methods analytic,fdm/adaptive,fem/spectral
#   thermolag sweep metal-film.yaml --vary tauq=2,4,8ps
#
# Write every value with its unit; the dimension is checked. A bare number is SI.
format: 1 # the version of this file's layout
title: Gold film with two lags under a 100 fs pulse

# Named values. A formula starts with "=" and may use them. `--set tauq=4ps` changes one for a run.
parameters:
  tauq: 8.5 ps
  tauT: 90 ps
  L: 100 nm
  F: { value: 13.4 J/m^2, spread: 10% } # `thermolag bounds` follows a spread through to the results

materials:
  gold: # any name
    conductivity: 315 W/(m K) # or a formula of T, or { table: k.csv, of: T }
    heatCapacity: 2.49 MJ/(m^3 K) # per volume; or give density and specificHeat
    # The dual-phase-lag law, q + tauq dq/dt = -k (grad T + tauT d(grad T)/dt).
    # Without `gradient` it is Cattaneo's law, and without `lag` it is Fourier's.
    lag: { flux: = tauq, gradient: = tauT }

geometry:
  shape: slab # x is the depth
  layers: # from x = 0; add a substrate as a second layer
    - { material: gold, thickness: = L }

initial: { temperature: 300 K }

sources:
  - type: laser # it enters at x = 0
    fluence: = F # incident energy per area
    reflectivity: 93%
    pulse: { shape: gaussian, fwhm: 100 fs } # it peaks at twice the fwhm, unless you give `peak`
    absorption: { model: beer-lambert, depth: 15.3 nm }

# A boundary that is not named is insulated. This would hold the rear face at its temperature:
# boundaries: { x-max: { temperature: 300 K } }

time: { end: 2 ps }

output:
  # The tolerance is promised at these points. Without a list of `times`, there are 200 even steps.
  probes: { front: [0 nm], rear: [= L] }
