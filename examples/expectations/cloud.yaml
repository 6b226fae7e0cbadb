# Which model fits a point cloud? cloud.csv is synthetic: 1500 random points of the Menger sponge.
systems:
  data: {kind: points, file: cloud.csv}
analyses:
  - {id: sponge, type: compare, system: data, model: menger-sponge, integral: Delta, s: [-1/2, 1/2, 1, 2, 3]}
  - {id: cube, type: compare, system: data, model: unit-cube, integral: Delta, s: [-1/2, 1/2, 1, 2, 3]}
