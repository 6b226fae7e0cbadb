# A sweep with sampled values, a data file, a picture and a table.
seed: 3
sweep: {p: {from: 0.1, to: 0.9, step: 0.02}}
systems:
  gasket: {kind: preset, name: sierpinski-triangle, weights: [p, (1 - p)/2, (1 - p)/2]}
analyses:
  - {id: wave, type: expectation, system: gasket, function: sin(5*x*y), method: chaos-game, samples: 3e6}
  - {id: data, type: expectation, system: {kind: points, file: points.csv}, function: x + p*y}
  - {id: picture, type: render, system: gasket, width: 32}
  - {id: table, type: addresses, system: unit-interval, at: p}
