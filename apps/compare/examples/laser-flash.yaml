# Laser flash: the diffusivity of a sample, from its rear face's response to a pulse. To fit the trace beside this file:
#   thermolag fit laser-flash.yaml --data laser-flash.csv --probe rear --vary a,Bi --normalize --out results
#
# That trace is computed, for a = 4.2 mm^2/s and Bi = 0.15, with noise added. Put your own in its place.
# A detector gives volts, so --normalize fits an amplitude and a baseline too.
format: 1 # the version of this file's layout
title: Laser flash, for fitting a diffusivity

# `fit` starts from the values of those that it varies.
parameters:
  a: 3 mm^2/s # the diffusivity
  Bi: 0.1 # the Biot number h L / k, for the heat that the faces lose
  L: 2 mm # the sample's thickness; a goes with its square, so measure it well
  C: 3 MJ/(m^3 K) # with --normalize the heat capacity cancels, and any value does
  T0: 500 K # the furnace

materials:
  # A formula starts with "=", and works in SI.
  sample: { conductivity: = a * C, heatCapacity: = C }

geometry:
  shape: slab
  layers:
    - { material: sample, thickness: = L }

initial: { temperature: = T0 }

sources:
  - type: laser
    fluence: 1 J/cm^2 # it cancels too
    pulse: { shape: square, duration: 1 ms } # it starts at the trace's time 0; `--free time-zero` fits a delay
    absorption: { model: surface } # an opaque or coated sample

boundaries:
  x-min: { convection: { coefficient: = Bi * a * C / L, ambient: = T0 } }
  x-max: { convection: { coefficient: = Bi * a * C / L, ambient: = T0 } }

time: { end: 1 s } # for `run`; `fit` takes the trace's times

output:
  probes: { rear: [= L] }
