systems:
  cantor-like:
    kind: random
    variables: {a: "beta(4, 8)", b: "uniform(0.1, 0.4)"}
    maps: [{matrix: 0.6*a, offset: 0}, {matrix: b, offset: 1 - b}]
  either:
    kind: random
    laws:
      - {probability: 0.7, system: sierpinski-carpet}
      - {probability: 0.3, system: vicsek}
  rain: {kind: cascade, weight: "lognormal(0, 0.5)"}
  sponge: {kind: percolation, dimension: 3, base: 3, probability: 0.5}
analyses:
  - {id: theorems, type: contraction, system: cantor-like, p: 2}
  - {id: support, type: dimension, system: cantor-like}
  - {id: centre, type: expectation, system: cantor-like, function: x}
  - {id: either, type: render, system: either, depth: 5}
  - {id: rainfall, type: mass, system: rain}
  - {id: rain-spectrum, type: spectrum, system: rain}
  - {id: mean-rain, type: moment, system: {kind: mean-measure, of: rain}, powers: [2, 0]}
  - {id: sponge, type: render, system: sponge, depth: 3, color: solid}
