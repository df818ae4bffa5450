// Unpacks what geometry.py wrote, and finds the edges to draw. Lengths are mm from the model's origin.

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const along = (point, direction, distance) => point.map((value, i) => value + direction[i] * distance);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** Faces that meet at less than about 25° belong to one curved surface. */
const SMOOTH = 0.9;

class Meshes {
  constructor(buffer, count) {
    const numbers = new Int32Array(buffer);
    this.firstVertex = [0];
    this.firstCorner = [0];
    for (let i = 0; i < count; i++) {
      this.firstVertex.push(this.firstVertex[i] + numbers[2 * i]);
      this.firstCorner.push(this.firstCorner[i] + 3 * numbers[2 * i + 1]);
    }
    const steps = numbers.subarray(2 * count, 2 * count + 3 * this.firstVertex[count]);
    for (let i = 3; i < steps.length; i++) steps[i] += steps[i - 3];
    this.positions = new Float32Array(steps.length).map((_, i) => steps[i] / 10);
    this.triangles = new Uint32Array(numbers.subarray(2 * count + steps.length));
    this.owners = new Float32Array(this.firstVertex[count]);
    for (let i = 0; i < count; i++) {
      this.owners.fill(i, this.firstVertex[i], this.firstVertex[i + 1]);
      for (let c = this.firstCorner[i]; c < this.firstCorner[i + 1]; c++) this.triangles[c] += this.firstVertex[i];
    }
  }

  point(vertex) {
    const p = this.positions;
    return [p[3 * vertex], p[3 * vertex + 1], p[3 * vertex + 2]];
  }

  *pointsOf(elements) {
    for (const { number } of elements) {
      for (let v = this.firstVertex[number]; v < this.firstVertex[number + 1]; v++) yield this.point(v);
    }
  }

  /** An element's triangles. Vertices at one place count as one, since exporters repeat them. */
  facesOf({ number }) {
    const start = this.firstVertex[number];
    const places = new Map();
    const welded = [];
    for (let vertex = start; vertex < this.firstVertex[number + 1]; vertex++) {
      const place = this.point(vertex).join();
      if (!places.has(place)) places.set(place, vertex);
      welded.push(places.get(place));
    }
    const faces = [];
    for (let c = this.firstCorner[number]; c < this.firstCorner[number + 1]; c += 3) {
      faces.push([0, 1, 2].map((i) => welded[this.triangles[c + i] - start]));
    }
    return faces;
  }

  /** Pairs of vertices, one after the other, along the creases of an element. */
  edgesOf(element) {
    const open = new Map();
    const edges = [];
    for (const face of this.facesOf(element)) {
      const [a, b, c] = face.map((vertex) => this.point(vertex));
      const normal = cross(minus(b, a), minus(c, a));
      if (dot(normal, normal) === 0) continue;
      for (let i = 0; i < 3; i++) {
        const from = face[i], to = face[(i + 1) % 3];
        const key = Math.min(from, to) * this.owners.length + Math.max(from, to);
        const other = open.get(key);
        if (!other) open.set(key, normal);
        else if (dot(normal, other) ** 2 < SMOOTH ** 2 * dot(normal, normal) * dot(other, other)) edges.push(from, to);
      }
    }
    return edges;
  }
}
