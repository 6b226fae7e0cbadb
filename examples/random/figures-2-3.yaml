# Figures 2 and 3 of Hutchinson and Rüschendorf: the same four weights on the quarters of a square,
# fixed and then shuffled at every node. The paper does not print its weights.
seed: 4
systems:
  fixed: {kind: cascade, weights: [0.1, 0.2, 0.3, 0.4]}
  shuffled: {kind: cascade, weights: [0.1, 0.2, 0.3, 0.4], permute: true}
analyses:
  - {id: figure-2, type: render, system: fixed, depth: 7}
  - {id: figure-3, type: render, system: shuffled, depth: 7}
  - {id: atoms, type: realisation, system: shuffled, depth: 5}
  - {id: apart, type: distance, system: shuffled, to: fixed, metric: {name: compound-lp, p: 2}}
  - {id: settling, type: convergence, system: shuffled, p: 2}
