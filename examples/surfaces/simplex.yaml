systems:
  curve: {kind: fractal-function, points: [[0, 0], [0.3, 0.8], [0.7, 0.2], [1, 0.5]], dimension: 1.4}
  peak: {kind: simplex-surface, subdivisions: 3, heights: [[1, 1, 1/3]], scalings: 0.45}
  ridges: {kind: simplex-surface, subdivisions: 2, heights: [[1, 0, 0.2], [1, 1, 0.1], [0, 1, -0.1]], scalings: 0.6}
  bent: {kind: simplex-surface, subdivisions: 2, psi: 0.6*sin(z) + 4*x*y*(1 - x - y)}
analyses:
  - {id: curve, type: render, system: curve}
  - {id: peak, type: render, system: peak}
  - {id: volume, type: graph-moment, system: peak, powers: [0, 0, 1]}
  - {id: roughness, type: roughness, system: peak}
  - {id: lyapunov, type: dimension, system: peak, notion: lyapunov}
  - {id: holder, type: holder-exponent, system: peak}
  - {id: addresses, type: addresses, system: peak, at: [1/4, 1/4]}
  - {id: ridges, type: render, system: ridges}
  - {id: section, type: render, system: {kind: surface-section, of: ridges}}
  - {id: bent, type: render, system: bent}
  - {id: bent-height, type: height, system: bent, at: [1/5, 1/pi], digits: 20}
  - {id: bent-dimension, type: dimension, system: bent}
