# What ApplicabilityTest makes docs/applicability.md from.

# One system of each kind, by the columns of the tables. Files are those of the catalogue.
kinds:
  affine, line:
    bernoulli: {kind: bernoulli, ratio: 1/3}
    preset: {kind: preset, name: cantor}
    string-cantor: {kind: string-cantor, dimension: 1, string: "01"}
  affine, plane:
    affine: {kind: affine, maps: [{matrix: 1/3, offset: [0, 0]}, {matrix: 1/3, offset: [2/3, 0]}, {matrix: 1/3, offset: [0, 2/3]}]}
    fractint: {kind: fractint, file: maps.ifs, entry: gasket}
    generator: {kind: generator, generator: [[0, 0], [1/2, 1/4], [1, 0]]}
  curved, line:
    continued-fraction: {kind: continued-fraction, digits: [1, 2]}
    interval: {kind: interval, maps: [{map: x/4 + x^2/8}, {map: (x + 2)/3}]}
    quadratic-julia: {kind: quadratic-julia, a: 3}
  finite:
    image: {kind: image, file: square.png}
    iterate: {kind: iterate, of: cantor, start: {kind: points, points: [0]}, level: 5}
    points: {kind: points, points: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29]}
    realisation: {kind: realisation, of: {kind: cascade, dimension: 1, weights: [1/4, 3/4], permute: true}, depth: 5}
  random:
    cascade: {kind: cascade, dimension: 1, weights: [1/4, 3/4], permute: true}
    percolation: {kind: percolation, dimension: 1, base: 2, probability: 3/4}
    random: {kind: random, variables: {t: "uniform(0, 1/4)"}, maps: [{matrix: 1/3, offset: [t]}, {matrix: 1/3, offset: [2/3]}]}
  mean:
    mean-measure: {kind: mean-measure, of: {kind: random, variables: {t: "uniform(0, 1/4)"}, maps: [{matrix: 1/3, offset: [t]}, {matrix: 1/3, offset: [2/3]}]}}
  functions:
    fractal-function: {kind: fractal-function, points: [[0, 0], [1/2, 1], [1, 0]], scalings: 3/4}
    surface-section: {kind: surface-section, of: {kind: simplex-surface, subdivisions: 2, heights: [[1, 0, 1]], scalings: 1/4}}
  surfaces:
    chart-surface: {kind: chart-surface, charts: [{point: [u, v, u*v], u: [0, 1], v: [0, 1], cells: [2, 2]}], scalings: 1/2}
    grid-surface: {kind: grid-surface, heights: [[4, 5, 6], [2, 9, 4], [0, 1, 2]], scalings: 1/4}
    mesh-surface: {kind: mesh-surface, file: tetrahedron.obj, scalings: 1/2}
    scattered-surface: {kind: scattered-surface, points: [[0, 0, 0], [1, 0, 1], [0, 1, 2], [1, 1, 3], [0.4, 0.5, 2]], scalings: 1/4}
    simplex-surface: {kind: simplex-surface, subdivisions: 2, heights: [[1, 0, 1]], scalings: 1/4}
  complex:
    julia: {kind: julia, c: -1/4}
    mandelbrot: {kind: mandelbrot}

# Each analysis, by the tables, with the options to try in turn; none means its defaults.
# The name "itself" is the system, and "dot" is one point of its space. ORIGIN and ONES are lists of its dimension.
analyses:
  Pictures and samples:
    render:
    sample: ["{count: 5}"]
  Integrals:
    expectation: ["{function: x}"]
    moment: ["{powers: ONES}"]
    box-integral: ["{integral: B, s: 1}"]
    residence: ["{box: {from: ORIGIN, to: ONES}}"]
    compare: ["{model: unit-interval, integral: B, s: 1}", "{model: unit-square, integral: B, s: 1}"]
    poles: ["{integral: B}"]
    closed-forms:
  Dimensions and sets:
    dimension:
    spectrum: ["{q: 2}"]
    box-counting:
    separation:
    collage: ["{target: dot}"]
    maps:
    entries:
    contraction:
  Code space:
    point: ['{address: "(1)"}']
    addresses: ["{at: ORIGIN}"]
    code-distance: ['{from: "1(1)", to: "2(1)"}']
  Measures on the line:
    ramp: ["{at: 1/2}"]
    quantile: ["{at: 1/2}"]
    histogram:
    partition: ["{level: 2}"]
    eigenvalue:
    uniqueness:
    hausdorff-measure:
    density: ["{at: 1/2, radius: 1/9}"]
    density-curve: ["{at: 1/2, from: 1, to: 3}"]
    density-diagram:
    density-section: ["{s: 2}"]
    extreme-densities: ["{to: 2}"]
    mean-density: ["{notion: l2, from: 1, to: 3}"]
    rearrangement: ["{from: 2, to: 3}"]
    average-density:
  Random constructions:
    convergence: ["{depth: 2, samples: 4}"]
    mass: ["{depth: 2}"]
    realisation: ["{depth: 2}"]
  Curves, functions and surfaces:
    length: ["{level: 2}"]
    enclosed-area:
    curve-point: ["{t: 1/2}"]
    polyline: ["{level: 2}"]
    height: ["{at: 1/4}", "{at: [1/4, 1/4]}"]
    graph-moment: ["{powers: ONES}"]
    roughness:
    holder-exponent:
    scalings:
    profile: ["{}", "{from: [0, 0], to: [1/4, 1/4]}"]
    grid: ["{size: 9}"]
    height-map:
    mesh: ["{level: 1}"]

# The metrics of the analysis distance, which is tried between a system and itself.
metrics:
  hausdorff: hausdorff
  max-error: max-error
  average-error: average-error
  ramp-lp: "{name: ramp-lp, p: 1}"
  minimal-lp: "{name: minimal-lp, p: 1}"
  compound-lp: "{name: compound-lp, depth: 2, samples: 4}"
  distribution-lp: "{name: distribution-lp, depth: 2, samples: 4}"
