# Figure 13, right, of Strichartz, Taylor and Zhang: the densities of four intervals as the middle
# island floats, and the Hausdorff measure: 1 over the greatest. See sweep.png. A right
# density of radius r is that of [at, at + r].
name: Densities of intervals as the middle island floats
sweep: {b: {from: 0.2, to: 0.4, step: 0.005}}
systems:
  floating: {kind: interval, maps: [{map: x/5}, {map: x/5 + b}, {map: x/5 + 4/5}]}
analyses:
  - {id: "[0, 1]", type: density, system: floating, side: right, at: 0, radius: 1}
  - {id: "[0, b + 1/5]", type: density, system: floating, side: right, at: 0, radius: b + 1/5}
  - {id: "[0, 6b/5 + 1/25]", type: density, system: floating, side: right, at: 0, radius: 6*b/5 + 1/25}
  - {id: "[4/25, 31b/25 + 1/125]", type: density, system: floating, side: right, at: 4/25, radius: 1.24*b + 1/125 - 4/25}
  - {id: hausdorff-measure, type: hausdorff-measure, system: floating, digits: 6}
