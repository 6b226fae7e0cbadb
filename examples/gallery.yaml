systems:
  quadratic-island:
    kind: generator
    initiator: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
    generator: [[0, 0], [1, 0], [1, 1], [2, 1], [2, 0], [2, -1], [3, -1], [3, 0], [4, 0]]
  arrowhead: {kind: generator, generator: [[0, 0], [1/4, sqrt(3)/4], [3/4, sqrt(3)/4], [1, 0]], flipped: [1, 3]}
  islets:
    kind: generator
    generator: [[0, 0], [0.4, 0], [0.4, 0.3], [0.7, 0.3], [0.6, 0], [1, 0]]
    omitted: [2, 4]
analyses:
  - {id: koch-island, type: polyline, system: koch-island, level: 5}
  - {id: square-koch, type: polyline, system: square-koch-curve, level: 4}
  - {id: levy, type: polyline, system: levy-curve, level: 13}
  - {id: peano, type: polyline, system: peano-curve, level: 3}
  - {id: dragon, type: polyline, system: heighway-dragon, level: 12}
  - {id: quadratic-island, type: polyline, system: quadratic-island, level: 3}
  - {id: arrowhead, type: polyline, system: arrowhead, level: 6}
  - {id: islets, type: polyline, system: islets, level: 5}
  - {id: squares-to-fern, type: render, system: {kind: iterate, of: barnsley-fern, start: unit-square, level: 8}, color: solid}
  - {id: sponge, type: render, system: menger-sponge, color: solid}
  - {id: rabbit, type: render, system: {kind: julia, c: -0.1226 + 0.7449*i}}
  - {id: spirals, type: render, system: {kind: julia, c: -0.8 + 0.156*i}}
  - {id: cubic, type: render, system: {kind: julia, polynomial: z^3 - 0.6*i*z + 0.55}}
  - {id: dendrite, type: render, system: {kind: julia, c: i}, method: inverse-iteration}
  - {id: mandelbrot, type: render, system: {kind: mandelbrot}}
  - {id: seahorses, type: render, system: {kind: mandelbrot}, center: -0.7453 + 0.1127*i, size: 0.006}
  - {id: counting, type: box-counting, system: koch-island}
