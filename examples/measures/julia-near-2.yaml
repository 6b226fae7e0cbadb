# Does the relative Hausdorff measure jump at a = 2, where it is 1? See measure.relative in sweep.csv.
name: Julia sets at a = 2 + 10^-k
sweep: {k: {from: 1, to: 4, step: 1}}
systems:
  julia: {kind: quadratic-julia, a: 2 + 10^-k}
analyses:
  - {id: dimension, type: dimension, system: julia, digits: 9}
  - {id: measure, type: hausdorff-measure, system: julia, digits: 4}
