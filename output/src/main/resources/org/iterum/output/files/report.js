'use strict';
// Surfaces that turn. They are drawn with a depth buffer, so the page needs no WebGL.
function showSurface(canvas) {
  const bytes = text => Uint8Array.from(atob(text), letter => letter.charCodeAt(0)).buffer;
  const vertices = new Int16Array(bytes(canvas.dataset.vertices));
  const faces = new Uint32Array(bytes(canvas.dataset.faces));
  const { width, height } = canvas;
  const context = canvas.getContext('2d');
  const image = context.createImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const depths = new Float32Array(width * height);
  const seen = new Float32Array(vertices.length);
  let radius = 1;
  for (let k = 0; k < vertices.length; k += 3) {
    radius = Math.max(radius, Math.hypot(vertices[k], vertices[k + 1], vertices[k + 2]));
  }
  let azimuth = -0.52;
  let elevation = 0.56;

  function project() {
    const scale = 0.49 * Math.min(width, height) / radius;
    const [sa, ca, se, ce] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation), Math.cos(elevation)];
    for (let k = 0; k < vertices.length; k += 3) {
      const away = ca * vertices[k + 1] - sa * vertices[k];
      seen[k] = width / 2 + scale * (ca * vertices[k] + sa * vertices[k + 1]);
      seen[k + 1] = height / 2 - scale * (se * away + ce * vertices[k + 2]);
      seen[k + 2] = scale * (se * vertices[k + 2] - ce * away);
    }
  }

  function fill(a, b, c) {
    const ux = seen[b] - seen[a], uy = seen[b + 1] - seen[a + 1], uz = seen[b + 2] - seen[a + 2];
    const vx = seen[c] - seen[a], vy = seen[c + 1] - seen[a + 1], vz = seen[c + 2] - seen[a + 2];
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const light = 0.3 + 0.85 * Math.max(0, Math.sign(nz) * (0.62 * nz - 0.5 * nx - 0.6 * ny) / Math.hypot(nx, ny, nz));
    const colour = 255 << 24 | 213 * light << 16 | 186 * light << 8 | 157 * light;
    const right = Math.max(seen[a], seen[b], seen[c]), bottom = Math.max(seen[a + 1], seen[b + 1], seen[c + 1]);
    for (let y = Math.ceil(Math.min(seen[a + 1], seen[b + 1], seen[c + 1])); y <= bottom; y++) {
      for (let x = Math.ceil(Math.min(seen[a], seen[b], seen[c])); x <= right; x++) {
        const u = ((x - seen[a]) * vy - (y - seen[a + 1]) * vx) / nz;
        const v = ((y - seen[a + 1]) * ux - (x - seen[a]) * uy) / nz;
        const depth = seen[a + 2] + u * uz + v * vz;
        if (Math.min(u, v, 1 - u - v) > -1e-4 && depth > depths[y * width + x]) {
          depths[y * width + x] = depth;
          pixels[y * width + x] = colour;
        }
      }
    }
  }

  function turn(across, up) {
    azimuth -= across;
    elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + up));
    project();
    pixels.fill(0xffffffff);
    depths.fill(-Infinity);
    for (let k = 0; k < faces.length; k += 3) {
      fill(3 * faces[k], 3 * faces[k + 1], 3 * faces[k + 2]);
    }
    context.putImageData(image, 0, 0);
  }

  let last = null;
  canvas.addEventListener('pointerdown', event => { last = event; });
  addEventListener('pointerup', () => { last = null; });
  addEventListener('pointermove', event => {
    if (last) {
      turn((event.clientX - last.clientX) / 120, (event.clientY - last.clientY) / 120);
      last = event;
    }
  });
  canvas.addEventListener('keydown', event => {
    const step = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
    if (step) {
      event.preventDefault();
      turn(...step);
    }
  });
  turn(0, 0);
}
document.querySelectorAll('canvas.surface[data-faces]').forEach(showSurface);
