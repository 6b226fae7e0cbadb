# Figures 5 to 12 of Strichartz, Taylor and Zhang: densities, their diagrams and rearrangements.
systems:
  biased: {kind: preset, name: cantor, weights: [0.4, 0.6]}
  uneven: {kind: interval, maps: [{map: x/4}, {map: x/3 + 2/3}]}
  julia: {kind: quadratic-julia, a: 3.36}
analyses:
  # The paper's curve is lost to rounding beyond s = 19.
  - {id: figure-05, type: density-curve, system: cantor, to: 30, points: 3000}
  - {id: figure-06, type: density-diagram, system: cantor}
  - {id: figure-07, type: density-diagram, system: cantor, to: 1, coordinates: mass}
  - {id: figure-08-top, type: density-diagram, system: biased}
  - {id: figure-08-middle, type: density-diagram, system: biased, to: 1, coordinates: mass, island: 1}
  - {id: figure-08-bottom, type: density-diagram, system: biased, to: 1, coordinates: mass, island: 2}
  - {id: figure-09-top, type: density-diagram, system: uneven}
  - {id: figure-09-middle, type: density-diagram, system: uneven, to: 1, coordinates: mass, island: 1}
  - {id: figure-09-bottom, type: density-diagram, system: uneven, to: 1, coordinates: mass, island: 2}
  # The Julia set has diameter 4.8, where the paper scales it to 1, so its s = 0 is -1.43 here.
  - {id: figure-10, type: density-diagram, system: julia, from: -log(4.8)/log(3), to: 2 - log(4.8)/log(3)}
  - {id: figure-11, type: rearrangement, system: cantor, to: 1}
  - {id: figure-12-left, type: rearrangement, system: uneven}
  - {id: figure-12-right, type: rearrangement, system: julia, from: -log(4.8)/log(3), to: 5 - log(4.8)/log(3)}
