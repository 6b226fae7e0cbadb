# Run this with 'iterum run'. 'iterum list' shows what can be computed, and 'iterum describe NAME'
# shows the options. Any number may be a formula, and decimals are exact.
name: A first experiment
parameters: {p: 0.5}

# Remove the # to run everything at several values of p.
# sweep: {p: {from: 0.1, to: 0.9, step: 0.2}}

systems:
  gasket:
    kind: affine
    maps:
      - {matrix: 1/2, offset: [0, 0], weight: (1 - p)/2}
      - {matrix: 1/2, offset: [1/2, 0], weight: (1 - p)/2}
      - {matrix: 1/2, offset: [1/4, sqrt(3)/4], weight: p}

analyses:
  - {id: picture, type: render, system: gasket, width: 600}
  - {id: height, type: expectation, system: gasket, function: y}
  - {id: distance, type: box-integral, system: gasket, integral: Delta, s: 1, digits: 20}
  - {id: dimension, type: dimension, system: gasket}
