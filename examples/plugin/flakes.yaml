# After mvn package: iterum run flakes.yaml --plugins target
systems:
  pentaflake: {kind: flake, sides: 5}
analyses:
  - {id: picture, type: render, system: pentaflake, color: first-map, width: 400}
  - {id: flake, type: fourier, system: pentaflake, frequency: 10}
  - {id: cantor, type: fourier, system: cantor, frequency: 2*pi}
  - {id: gap, type: distance, system: pentaflake, to: unit-square, metric: {name: mean-gap, function: x}}
