# What a kind gets from its maps, ratios and weights alone.
# After mvn package: iterum run radicals.yaml --plugins target
systems:
  roots: {kind: radicals, c: 6}
analyses:
  # From the sampler.
  - {id: picture, type: render, system: roots, color: first-map, width: 600}
  - {id: points, type: sample, system: roots, count: 10}
  - {id: counted, type: box-counting, system: roots, samples: 1e5}
  # From the cells. The fourth moment is c^2 + c, and the largest point is 3.
  - {id: fourth, type: moment, system: roots, powers: 4, digits: 2}
  - {id: largest, type: point, system: roots, address: "(2)"}
  - {id: share, type: residence, system: roots, box: {from: [2.5], to: [4]}}
  - {id: apart, type: separation, system: roots}
  - {id: hausdorff, type: distance, system: roots, to: unit-interval, metric: hausdorff, digits: 6}
  # From the pressure. Ratios that only bound the maps give only bounds.
  - {id: dimension, type: dimension, system: roots}
  # The plugin's own analysis, which calls a built-in one. The variance is c.
  - {id: variance, type: variance, system: roots}
