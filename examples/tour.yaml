# A first look at Iterum. Run it with: ./iterum run examples/tour.yaml
name: tour
seed: 1
parameters: {p: 1/4}          # try --set p=0.4

systems:
  lopsided:                   # a Cantor measure with unequal weights
    kind: affine
    maps:
      - {matrix: 1/3, offset: 0, weight: p}
      - {matrix: 1/3, offset: 2/3, weight: 1 - p}

analyses:
  # Polynomials have closed forms. u is a second, independent point.
  - {id: koch-height, type: moment, system: koch-curve, powers: [0, 1]}
  - {id: spread, type: expectation, system: lopsided, function: (x - u)^2}
  - {id: sponge, type: box-integral, system: menger-sponge, integral: Delta, s: 2}

  # Powers of the distance to a point, to any number of digits, with a proved bound.
  - {id: gasket, type: box-integral, system: sierpinski-triangle, integral: B, s: 1, digits: 50}
  - {id: potential, type: box-integral, system: sierpinski-carpet, integral: B, s: -1, about: [1/2, 1/2], digits: 20}

  # Any function, by random or by systematic sampling.
  - {id: fern, type: expectation, system: barnsley-fern, function: sqrt(x^2 + y^2), method: chaos-game, samples: 2e7}
  - {id: fourier, type: expectation, system: lopsided, function: exp(10*i*x), method: systematic, depth: 12}

  # Pictures.
  - {id: fern-density, type: render, system: barnsley-fern, width: 600}
  - {id: dragon, type: render, system: heighway-dragon, color: first-map, width: 800}
