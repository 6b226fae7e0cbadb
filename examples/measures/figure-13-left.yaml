# Figure 13, left, of Strichartz, Taylor and Zhang: the densest interval as the middle island floats.
sweep: {b: [0.4, 0.3, 0.24, 0.21, 0.2]}
systems:
  floating: {kind: interval, maps: [{map: x/5}, {map: x/5 + b}, {map: x/5 + 4/5}]}
analyses:
  - {id: figure-13-left, type: hausdorff-measure, system: floating, plot: true}
