# Addresses, the measure of a region, and a string-generated Cantor set.
systems:
  dust: {kind: string-cantor, dimension: 2, string: 0112}
analyses:
  - {id: tip, type: point, system: barnsley-fern, address: (2)}
  - {id: junction, type: addresses, system: sierpinski-triangle, at: [1/2, 0]}
  - {id: apart, type: code-distance, system: sierpinski-triangle, from: 1(2), to: 2(1)}
  - {id: disc, type: residence, system: sierpinski-triangle, ball: {center: [0, 0], radius: 0.6}, digits: 7}
  - {id: dimension, type: dimension, system: dust}
  - {id: formulas, type: closed-forms, system: dust}
  - {id: solver, type: box-integral, system: dust, integral: B, s: 2}
  - {id: picture, type: render, system: dust, color: solid}
