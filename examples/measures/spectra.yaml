# Multifractal spectra, and the continued fractions with digits 1 and 2.
analyses:
  - {id: biased, type: spectrum, system: {kind: preset, name: cantor, weights: [0.3, 0.7]}}
  - {id: balanced, type: spectrum, system: {kind: quadratic-julia, a: 3.36, weights: uniform}, from: -30, to: 30}
  - {id: e2, type: dimension, system: {kind: continued-fraction, digits: [1, 2]}, digits: 50}
