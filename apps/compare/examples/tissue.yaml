# A laser coagulates perfused tissue. To solve it, and to find the irradiances that treat one point and spare another:
#   thermolag run tissue.yaml --out results
#   thermolag plan tissue.yaml --vary I --reach damage=1@target --spare damage=1@healthy
#
# Besides T, the results hold two doses, damage and cem43, and the size of the lesion.
# The properties are typical of soft tissue. They are an example, and no basis for a treatment.
format: 1 # the version of this file's layout
title: Laser coagulation of perfused tissue

# Named values, for formulas ("= I") and for --set.
parameters:
  I: 3 W/cm^2
  exposure: 30 s

materials:
  tissue:
    conductivity: 0.5 W/(m K)
    density: 1050 kg/m^3
    specificHeat: 3600 J/(kg K)
    # Add `lag: { flux: 4 s, gradient: 2 s }` for lagged conduction.
    # Pennes's term: blood takes away rate x bloodHeatCapacity x (T - arterialTemperature).
    # To stop the flow where tissue is destroyed, write the rate as = 0.002 * exp(-damage).
    perfusion:
      rate: 0.002 1/s # the volume of blood per volume of tissue and second
      bloodHeatCapacity: 4 MJ/(m^3 K)
      arterialTemperature: 37 degC
    metabolicHeat: 400 W/m^3
    # Arrhenius's integral, with Henriques's constants. Tissue with damage >= 1 counts as destroyed.
    damage: { frequencyFactor: 3.1e98 1/s, activationEnergy: 628 kJ/mol }

geometry:
  shape: axisymmetric # r is the distance from the beam's axis, and z the depth
  radius: 15 mm
  layers:
    - { material: tissue, thickness: 15 mm }

initial: { temperature: 37 degC }

sources:
  - type: laser # it enters at z = 0
    irradiance: = I # on the axis
    beam: { shape: gaussian, radius: 3 mm } # or flat
    pulse: { shape: square, duration: = exposure } # `period` and `count` make a train
    absorption: { model: beer-lambert, depth: 3 mm }

# A boundary that is not named, here r-max, is insulated.
boundaries:
  z-min: { convection: { coefficient: 10 W/(m^2 K), ambient: 25 degC } }
  z-max: { temperature: 37 degC }

time: { end: 60 s } # damage goes on while the tissue cools

output:
  # The tolerance is promised at these times and points.
  times: [5 s, 10 s, 20 s, 30 s, 40 s, 60 s]
  probes: # [r, z]
    target: [0 mm, 2 mm]
    healthy: [4 mm, 1 mm]
