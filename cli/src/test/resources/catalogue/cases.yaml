# An experiment in which each analysis also says, under expect, what must come of it.
# CatalogueTest explains the keys, and fails if an analysis, kind or metric has no case here.
systems:
  skewed: {kind: preset, name: cantor, weights: [1/4, 3/4]}
  # Lebesgue measure again, through other maps.
  thirds: {kind: interval, maps: [{map: x/3, weight: 1/3}, {map: (2*x + 1)/3, weight: 2/3}]}
  # Its ramp function is F(x/2) = F(x)/4 below 1/2.
  biased: {kind: bernoulli, ratio: 1/2, weight: 1/4}
  pair: {kind: points, points: [0, 1]}
  survivors: {kind: percolation, dimension: 2, base: 2, probability: 3/4}
  shuffled: {kind: cascade, dimension: 1, weights: [1/4, 3/4], permute: true}
  # A random law that always draws the maps of the Cantor set, and the same moved by 1.
  steady: {kind: random, maps: [{matrix: 1/3, offset: [0]}, {matrix: 1/3, offset: [2/3]}]}
  moved: {kind: random, maps: [{matrix: 1/3, offset: [2/3]}, {matrix: 1/3, offset: [4/3]}]}
  jittered:
    kind: random
    variables: {t: "uniform(0, 1/3)"}
    maps: [{matrix: 1/3, offset: [t]}, {matrix: 1/3, offset: [2/3]}]
  # The graph of 4x(1 - x), and a rough one through the same points.
  parabola: {kind: fractal-function, points: [[0, 0], [1/2, 1], [1, 0]], scalings: 1/4}
  rough: {kind: fractal-function, points: [[0, 0], [1/2, 1], [1, 0]], scalings: 3/4}
  # The plane z = x + 2y.
  slope: {kind: grid-surface, heights: [[4, 5, 6], [2, 3, 4], [0, 1, 2]], scalings: 0}
  peak: {kind: simplex-surface, subdivisions: 2, heights: [[1, 0, 1]], scalings: 1/4}

analyses:
  # Moments and integrals
  - {type: moment, system: cantor, powers: 2, expect: {value: 3/8}}
  - {type: moment, system: {kind: affine, maps: [{matrix: 1/2, offset: [0]}, {matrix: 1/2, offset: [1]}]}, powers: 3, expect: {value: 2}}
  - {type: moment, system: pair, powers: 3, expect: {value: 1/2}}
  - {type: expectation, system: unit-interval, function: exp(x), expect: {value: exp(1) - 1}}
  - {type: box-integral, system: unit-interval, integral: Delta, s: 1, digits: 10, expect: {value: 1/3}}
  - {type: closed-forms, system: {kind: string-cantor, dimension: 1, string: "0"}, expect: {b: 3/8, delta: 1/4, maps: 2}}
  - {type: poles, system: cantor, integral: B, count: 1, plot-points: 0, expect: {value: -log(2)/log(3)}}
  - {type: residence, system: unit-square, box: {from: [0, 0], to: [1/2, 1/4]}, expect: {value: 1/8}}
  - {type: compare, system: {kind: iterate, of: unit-interval, start: {kind: points, points: [1/2]}, level: 5}, model: unit-interval, integral: B, s: 1, expect: {agreeing: 1, cell: [1, 1, 1/2]}}

  # Code space
  - {type: point, system: koch-island, address: "1(4)", expect: {x: 1, y: 0}}
  - {type: point, system: cantor, address: "(12)", expect: {x: 1/4}}
  - {type: addresses, system: unit-interval, at: 1/2, expect: {value: 2, rows: 2}}
  - {type: code-distance, system: cantor, from: "1(1)", to: "2(1)", expect: {value: 1/4}}

  # Dimensions
  - {type: dimension, system: sierpinski-carpet, expect: {value: log(8)/log(3)}}
  - {type: dimension, system: {kind: continued-fraction, digits: [1, 2]}, digits: 12, expect: {value: 0.53128050627720514162}}
  - {type: dimension, system: {kind: string-cantor, dimension: 2, string: "1"}, expect: {value: log(8)/log(3)}}
  - {type: dimension, system: survivors, expect: {value: log(3)/log(2)}}
  - {type: dimension, system: rough, expect: {value: 2 + log(3/4)/log(2)}}
  - {type: dimension, system: {kind: quadratic-julia, a: 2}, expect: {value: 1}}
  - {type: box-counting, system: sierpinski-right-triangle, samples: 3e5, expect: {value: log(3)/log(2), within: 0.2}}
  - {type: separation, system: cantor, expect: {value: 1, files: [csv]}}
  - {type: separation, system: {kind: continued-fraction, digits: [1, 2]}, expect: {value: 1, files: [csv]}}

  # Measures on the line
  - {type: ramp, system: cantor, at: 1/4, expect: {value: 1/3}}
  - {type: quantile, system: biased, at: 1/16, expect: {value: 1/4}}
  - {type: histogram, system: biased, bins: 4, expect: {cell: [4, 2, 9/16], files: [csv, png, svg]}}
  - {type: sample, system: cantor, count: 20, expect: {rows: 20}}
  - {type: partition, system: cantor, level: 2, at: 1/2, expect: {intervals: 4, cell: [1, 3, 1/4]}}
  - {type: eigenvalue, system: {kind: interval, maps: [{map: x/2, weight: 1}, {map: (x + 1)/2, weight: 2}], projective: true}, expect: {value: 3}}
  - {type: spectrum, system: skewed, q: 2, expect: {value: log(8/5)/log(3)}}
  - {type: uniqueness, system: skewed, islands: 64, expect: {value: 0, flagged: 0}}
  - {type: hausdorff-measure, system: {kind: string-cantor, dimension: 1, string: "00"}, digits: 4, expect: {value: 1}}
  - {type: hausdorff-measure, system: cantor, digits: 4, expect: {value: 1}}
  - {type: density, system: cantor, at: 0, radius: 1/9, side: right, expect: {value: 1}}
  - {type: density-curve, system: thirds, at: 1/2, from: 1, to: 3, points: 5, expect: {cell: [2, 2, 1], files: [csv, png, svg]}}
  - {type: density-diagram, system: cantor, samples: 100, width: 200, height: 200, expect: {cell: [1, 3, (2*3^(-1/200))^(-log(2)/log(3))], files: [csv, png, svg]}}
  - {type: density-section, system: unit-interval, s: 2, samples: 1000, expect: {value: 17/18, within: 0.05}}
  - {type: extreme-densities, system: cantor, to: 2, points: 9, samples: 500, side: right, expect: {upper: 1, within: 0.4}}
  - {type: mean-density, system: unit-interval, notion: l2, from: 1, to: 3, points: 9, samples: 1000, expect: {cell: [1, 2, 5/6], within: 0.05}}
  - {type: rearrangement, system: unit-interval, from: 2, to: 3, samples: 200, expect: {cell: [2, 2, 1], files: [csv, png, svg]}}
  - {type: average-density, system: unit-interval, expect: {value: 1}}

  # Random fractals
  - {type: expectation, system: jittered, function: x, expect: {value: 5/8}}
  - {type: moment, system: jittered, powers: 1, expect: {value: 5/8}}
  - {type: moment, system: {kind: mean-measure, of: shuffled}, powers: 2, expect: {value: 1/3}}
  - {type: spectrum, system: shuffled, q: 2, expect: {value: log(8/5)/log(2)}}
  - {type: contraction, system: jittered, expect: {value: 1/3}}
  - {type: convergence, system: steady, depth: 4, samples: 4, expect: {rate: 1/3, first: 40/81}}
  - {type: mass, system: {kind: percolation, dimension: 1, base: 2, probability: 3/4}, order: 2, depth: 5, samples: 500, expect: {mean: 1, variance: 1/2, extinction: 1/9}}
  - {type: realisation, system: shuffled, depth: 3, expect: {mass: 1, cells: 8, rows: 8}}
  - {type: expectation, system: {kind: realisation, of: steady, depth: 2}, function: x, expect: {value: 4/9}}

  # Metrics
  - {type: distance, system: unit-interval, to: pair, metric: hausdorff, expect: {value: 1/2}}
  - {type: distance, system: unit-interval, to: cantor, metric: max-error, expect: {value: 1/6}}
  - {type: distance, system: unit-interval, to: biased, metric: average-error, tolerance: 1e-4, expect: {value: 1/4}}
  - {type: distance, system: unit-interval, to: biased, metric: {name: ramp-lp, p: 1}, tolerance: 1e-4, expect: {value: 1/4}}
  - {type: distance, system: pair, to: {kind: points, points: [0, 3]}, metric: {name: minimal-lp, p: 2}, expect: {value: sqrt(2)}}
  - {type: distance, system: steady, to: moved, metric: {name: compound-lp, depth: 5, samples: 8}, expect: {value: 1, within: 0.05}}
  - {type: distance, system: steady, to: moved, metric: {name: distribution-lp, depth: 5, samples: 4}, expect: {value: 1, within: 0.05}}

  # Curves and sets
  - {type: length, system: koch-curve, level: 3, expect: {value: 64/27}}
  - {type: enclosed-area, system: koch-island, expect: {value: 2*sqrt(3)/5}}
  - {type: curve-point, system: koch-curve, t: 1/2, expect: {x: 1/2, y: sqrt(3)/6}}
  - {type: polyline, system: {kind: generator, generator: [[0, 0], [1/2, 1/2], [1, 0]]}, level: 2, width: 100, vertices: true, expect: {segments: 4, rows: 5, width: 100, files: [csv, png, svg]}}
  - {type: collage, system: cantor, target: pair, expect: {value: 1/3}}
  - {type: expectation, system: {kind: iterate, of: cantor, start: {kind: points, points: [0]}, level: 2}, function: x, expect: {value: 4/9}}
  - {type: expectation, system: {kind: image, file: two-pixels.png}, function: x*y, expect: {value: 1/2 * 5/8}}
  - {type: entries, system: {kind: fractint, file: maps.ifs}, expect: {value: 2}}
  - {type: moment, system: {kind: fractint, file: maps.ifs, entry: gasket}, powers: [1, 0], expect: {value: 1/4}}
  - {type: maps, system: sierpinski-right-triangle, format: [yaml, ifs], expect: {value: 3, files: [yaml, ifs]}}

  # Fractal functions and surfaces
  - {type: height, system: parabola, at: 1/3, expect: {value: 8/9}}
  - {type: height, system: {kind: surface-section, of: peak}, at: 1/4, expect: {value: 3/4}}
  - {type: height, system: {kind: scattered-surface, points: [[0, 0, 0], [1, 0, 1], [0, 1, 2], [1, 1, 3], [0.4, 0.5, 1.4]], scalings: 0}, at: [1/4, 1/2], expect: {value: 5/4}}
  - {type: graph-moment, system: parabola, powers: [0, 2], expect: {value: 8/15}}
  - {type: roughness, system: parabola, expect: {value: sqrt(8/15 - 4/9)}}
  - {type: holder-exponent, system: rough, expect: {value: -log(3/4)/log(2)}}
  - {type: scalings, system: {kind: fractal-function, points: [[0, 0], [1/2, 1], [1, 0]], dimension: 3/2}, expect: {value: sqrt(1/2)}}
  - {type: profile, system: parabola, points: 5, expect: {cell: [2, 2, 3/4], files: [csv, png, svg]}}
  - {type: grid, system: slope, level: 1, format: [csv, asc, png], expect: {columns: 5, cell: [1, 2, 4], files: [csv, asc, png]}}
  - {type: height-map, system: slope, size: 33, expect: {files: [png, svg]}}
  - {type: mesh, system: {kind: mesh-surface, file: tetrahedron.obj, scalings: 1/2}, level: 2, format: [obj, stl, ply], expect: {vertices: 34, triangles: 4*4^2, boundary-edges: 0, files: [obj, stl, ply]}}
  - {type: mesh, system: {kind: chart-surface, charts: [{point: [u, v, u*v], u: [0, 1], v: [0, 1], cells: [2, 2]}], scalings: 1/2}, level: 1, expect: {vertices: 5^2, triangles: 2*4^2, files: [obj]}}

  # Pictures
  - {type: render, system: sierpinski-carpet, width: 60, expect: {width: 60}}
  - {type: render, system: {kind: julia, c: 0}, width: 60, expect: {undecided: 0, width: 60}}
  - {type: render, system: {kind: julia, c: 0}, color: first-map, width: 60, expect: {width: 60}}
  - {type: render, system: peak, color: density, width: 60, height: 40, samples: 1000, expect: {width: 60}}
  - {type: sample, system: barnsley-fern, count: 600, expect: {rows: 600}}
  - {type: maps, system: {kind: string-cantor, dimension: 1, string: "01"}, expect: {value: 6}}
  - {type: collage, system: {kind: string-cantor, dimension: 1, string: "01"}, target: unit-interval, expect: {value: 1/6, contractivity: 1/9}}
  - {type: moment, system: {kind: iterate, of: {kind: string-cantor, dimension: 1, string: "01"}, start: {kind: points, points: [0]}}, powers: 1, expect: {value: 4/9}}
  - {type: contraction, system: {kind: string-cantor, dimension: 1, string: "01"}, expect: {value: 1/9}}
  - {type: render, system: {kind: mandelbrot}, width: 60, iterations: 50, expect: {width: 60}}
  - {type: render, system: shuffled, width: 64, depth: 4, expect: {mass: 1, cells: 16, width: 64}}
  - {type: render, system: peak, width: 100, level: 3, expect: {width: 100, files: [png, ply]}}
