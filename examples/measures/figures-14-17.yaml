# Figures 14 to 17 of Strichartz, Taylor and Zhang: extreme and mean densities against the scale.
systems:
  biased: {kind: preset, name: cantor, weights: [0.4, 0.6]}
  uneven: {kind: interval, maps: [{map: x/4}, {map: x/3 + 2/3}]}
  touching: {kind: interval, maps: [{map: x/5}, {map: x/5 + 1/5}, {map: x/5 + 4/5}]}
  julia-a: {kind: quadratic-julia, a: 3.36}
  julia-b: {kind: quadratic-julia, a: 6}
analyses:
  - {id: figure-14-cantor, type: extreme-densities, system: cantor, side: right}
  - {id: figure-14-touching, type: extreme-densities, system: touching, side: right, base: 5}
  - {id: figure-14-uneven, type: extreme-densities, system: uneven, side: right}
  - {id: figure-14-julia, type: extreme-densities, system: julia-a, side: right}
  - {id: figure-15-cantor, type: mean-density, system: cantor}
  - {id: figure-15-uneven, type: mean-density, system: uneven}
  - {id: figure-15-biased, type: mean-density, system: biased}
  - {id: figure-15-julia-a, type: mean-density, system: julia-a}
  - {id: figure-15-julia-b, type: mean-density, system: julia-b}
  - {id: figure-16-cantor, type: mean-density, notion: l2, system: cantor}
  - {id: figure-16-uneven, type: mean-density, notion: l2, system: uneven}
  - {id: figure-16-biased, type: mean-density, notion: l2, system: biased}
  - {id: figure-16-julia-a, type: mean-density, notion: l2, system: julia-a}
  - {id: figure-16-julia-b, type: mean-density, notion: l2, system: julia-b}
  - {id: figure-17-julia-a, type: extreme-densities, system: julia-a}
  - {id: figure-17-julia-b, type: extreme-densities, system: julia-b}
