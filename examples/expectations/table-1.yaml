# Table 1 of Borwein and Rose, "Expectations over attractors of iterated function systems".
# The comments give the paper's sampled values, several of which are off in the third digit.
name: borwein-rose-table-1
systems:
  full-triangle:              # the filled right isosceles triangle
    kind: affine
    maps:
      - {matrix: 1/2, offset: [0, 0]}
      - {matrix: 1/2, offset: [1/2, 0]}
      - {matrix: 1/2, offset: [0, 1/2]}
      - {matrix: -1/2, offset: [1/2, 1/2]}
  even-fern: {kind: preset, name: barnsley-fern, weights: uniform}
analyses:
  - {id: triangle-delta-1, type: box-integral, system: full-triangle, integral: Delta, s: 1}            # 0.414
  - {id: triangle-delta-2, type: box-integral, system: full-triangle, integral: Delta, s: 2}            # 0.222
  - {id: cantor-b-1, type: box-integral, system: cantor, integral: B, s: 1}                             # 0.500
  - {id: cantor-b-2, type: box-integral, system: cantor, integral: B, s: 2}                             # 0.375
  - {id: right-b-1, type: box-integral, system: sierpinski-right-triangle, integral: B, s: 1}           # 0.566
  - {id: right-b-2, type: box-integral, system: sierpinski-right-triangle, integral: B, s: 2}           # 0.373
  - {id: right-delta-1, type: box-integral, system: sierpinski-right-triangle, integral: Delta, s: 1}   # 0.481
  - {id: right-delta-2, type: box-integral, system: sierpinski-right-triangle, integral: Delta, s: 2}   # 0.297
  - {id: gasket-b-1, type: box-integral, system: sierpinski-triangle, integral: B, s: 1}                # 0.621
  - {id: gasket-b-2, type: box-integral, system: sierpinski-triangle, integral: B, s: 2}                # 0.448
  - {id: gasket-delta-1, type: box-integral, system: sierpinski-triangle, integral: Delta, s: 1}        # 0.423
  - {id: gasket-delta-2, type: box-integral, system: sierpinski-triangle, integral: Delta, s: 2}        # 0.222
  - {id: koch-b-2, type: box-integral, system: koch-curve, integral: B, s: 2}                           # 0.333
  - {id: koch-delta-2, type: box-integral, system: koch-curve, integral: Delta, s: 2}                   # 0.148
  - {id: fern-b-2, type: box-integral, system: even-fern, integral: B, s: 2}                            # 3.534
  - {id: fern-delta-2, type: box-integral, system: even-fern, integral: Delta, s: 2}                    # 2.886
