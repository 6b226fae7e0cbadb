# Table 1 of Strichartz, Taylor and Zhang: the Julia sets of z^2 - a, of diameter 2b. See sweep.csv.
name: Julia sets
parameters: {a: b^2 - b}
sweep: {b: {from: 2, to: 3, step: 0.1}}
systems:
  julia: {kind: quadratic-julia, a: a}
analyses:
  - {id: dimension, type: dimension, system: julia, digits: 15}
  - {id: measure, type: hausdorff-measure, system: julia, digits: 6}
