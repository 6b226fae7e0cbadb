# Singular integrals, their continuation and their poles.
analyses:
  - {id: energy, type: box-integral, system: sierpinski-triangle, integral: Delta, s: -1, digits: 30}
  - {id: continued, type: box-integral, system: sierpinski-triangle, integral: Delta, s: -2, continuation: true}
  - {id: poles, type: poles, system: sierpinski-triangle, integral: Delta}
  - {id: logarithm, type: expectation, system: barnsley-fern, function: log(x^2 + y^2)/2}
  - {id: extrapolated, type: box-integral, system: sierpinski-triangle, integral: B, s: 1, method: richardson, depth: 14}
