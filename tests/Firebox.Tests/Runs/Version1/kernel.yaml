# chk00020 beside this file is of format version 1, from two ranks. Every later Firebox must resume it. Never write it anew.
gas: {mechanism: hydrogen}
domain: {lower: [-1 mm], upper: [1 mm], cells: [32]}
boundaries: {x: periodic}
initial:
  pressure: 1 atm
  temperature: 300 + 1500 * exp(-(x / (0.4 mm))^2)
  X: {H2: 0.4, O2: 0.2, N2: 0.4}
refinement: {levels: 1, where: [temperature > 1200], box-size: 16}
time: {end: 1 us, max-dt: 20 ns}
