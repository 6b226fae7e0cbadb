# Rough guesses of the gasket's three maps are fitted to the gasket. A picture works the same way, with
# target: {kind: image, file: leaf.png}.
systems:
  rough:
    kind: affine
    maps:
      - {matrix: [[0.45, 0.05], [0, 0.55]], offset: [0.03, 0]}
      - {matrix: [[0.55, 0], [-0.05, 0.45]], offset: [0.45, 0.05]}
      - {matrix: [[0.5, -0.06], [0.06, 0.5]], offset: [0.3, 0.4]}
analyses:
  - {id: fit, type: collage, system: rough, target: sierpinski-triangle, refine: true}
  - {id: pieces, type: separation, system: heighway-dragon}
  - {id: gap, type: distance, system: koch-curve, to: square-koch-curve, metric: hausdorff, digits: 8}
