# The two data files are synthetic: a sum of thirteen waves, sampled on a grid and at random points.
systems:
  hills: {kind: grid-surface, file: hills.asc, dimension: 2.2}
  soundings: {kind: scattered-surface, file: soundings.csv, dimension: 2.2}
analyses:
  - {id: hills, type: render, system: hills}
  - {id: map, type: height-map, system: hills}
  - {id: cut, type: profile, system: hills}
  - {id: spot, type: height, system: hills, at: [501234, 5200567]}
  - {id: roughness, type: roughness, system: hills, detrend: true}
  - {id: dense, type: grid, system: hills, level: 3, format: [asc, png]}
  - {id: model, type: mesh, system: hills, level: 3, solid: true, format: stl}
  - {id: soundings, type: render, system: soundings}
