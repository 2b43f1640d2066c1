# A film melts under a pulse and freezes again. To solve it, and to find the least fluence that melts it:
#   thermolag run melting.yaml --out results
#   thermolag plan melting.yaml --vary F --melt
#
# Besides T, the results hold the liquid fraction at each probe, and the depth of the melt.
format: 1 # the version of this file's layout
title: Chromium film that melts and freezes under a 10 ps pulse

# Named values, for formulas ("= F") and for --set.
parameters:
  F: 5000 J/m^2

materials:
  chromium:
    conductivity: 93 W/(m K) # of the solid
    heatCapacity: 3.21 MJ/(m^3 K)
    lag: { flux: 0.136 ps, gradient: 7.86 ps } # leave it out for Fourier's law
    melting:
      temperature: 2180 K
      # The latent heat is taken up between temperature - halfWidth and temperature + halfWidth.
      # A narrower band is nearer to a sharp front, and takes longer to solve.
      halfWidth: 50 K
      latentHeat: 2904 MJ/m^3 # per volume
      liquid: { conductivity: 35 W/(m K), heatCapacity: 2.79 MJ/(m^3 K) } # by default those of the solid

geometry:
  shape: slab # x is the depth, and both faces are insulated
  layers:
    - { material: chromium, thickness: 100 nm }

initial: { temperature: 300 K }

sources:
  - type: laser # it enters at x = 0
    fluence: = F # incident energy per area
    reflectivity: 93%
    pulse: { shape: gaussian, fwhm: 10 ps } # it peaks at twice the fwhm
    absorption: { model: beer-lambert, depth: 15.3 nm }

time: { end: 80 ps }

output:
  # The tolerance is promised at these times and points.
  times: [15 ps, 20 ps, 25 ps, 30 ps, 35 ps, 40 ps, 50 ps, 60 ps, 80 ps]
  probes: { front: [0 nm], inside: [20 nm], rear: [100 nm] }
