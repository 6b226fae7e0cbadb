systems:
  sphere:
    kind: chart-surface
    charts: [{point: [cos(u)*sin(v), sin(u)*sin(v), cos(v)], u: [0, 2*pi], v: [0, pi], cells: [16, 8]}]
    dimension: 2.25
  torus:
    kind: chart-surface
    charts: [{point: [(2 + 0.8*cos(v))*cos(u), (2 + 0.8*cos(v))*sin(u), 0.8*sin(v)], u: [0, 2*pi], v: [0, 2*pi], cells: [20, 8]}]
    dimension: 2.25
  crystal:
    kind: mesh-surface
    file: octahedron.obj
    surface: {kind: simplex-surface, subdivisions: 3, heights: [[1, 1, 1]], scalings: 0.4}
analyses:
  - {id: sphere, type: render, system: sphere}
  - {id: torus, type: render, system: torus}
  - {id: crystal, type: render, system: crystal}
  - {id: sphere-mesh, type: mesh, system: sphere, level: 4, format: [obj, stl, ply]}
  - {id: torus-mesh, type: mesh, system: torus, level: 4, format: stl}
