# Figures 1 to 4 of Strichartz, Taylor and Zhang, "Densities of self-similar measures on the line".
systems:
  uneven: {kind: interval, maps: [{map: x/4}, {map: x/3 + 2/3}]}
  replicating:
    kind: interval
    projective: true
    maps: [{map: x/2, weight: 1.1 - x}, {map: x/2 + 1/2, weight: 0.1 + x}]
  counterexample:             # §3: the point masses at 0 and at 1 both solve the identity
    kind: interval
    maps: [{map: x/2, weight: 1 - x}, {map: x/2 + 1/2, weight: x}]
analyses:
  - {id: figure-01-left, type: histogram, system: uneven}
  - {id: figure-01-right, type: ramp, system: uneven}
  - {id: figure-02-left, type: histogram, system: {kind: bernoulli, ratio: (sqrt(5) - 1)/2}, bins: 1000}
  - {id: figure-02-right, type: histogram, system: {kind: bernoulli, ratio: 0.705}, bins: 1000}
  - {id: figure-03-left, type: ramp, system: replicating}
  - {id: figure-03-right, type: uniqueness, system: replicating}
  - {id: counterexample, type: uniqueness, system: counterexample}
  - {id: figure-04-left, type: histogram, system: {kind: quadratic-julia, a: 3.36}}
  - {id: figure-04-right, type: histogram, system: {kind: quadratic-julia, a: 6}}
