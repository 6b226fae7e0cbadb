# The launcher runs this once after a build, and archives the classes that it loads.
parameters: {s: 1}
systems:
  set: {kind: affine, maps: [{matrix: 1/3, offset: 0}, {matrix: 1/3, offset: 2/3}]}
analyses:
  - {type: moment, system: set, powers: [2]}
  - {type: box-integral, system: sierpinski-triangle, integral: B, s: s}
  - {type: expectation, system: barnsley-fern, function: x, method: chaos-game, samples: 1000}
