// A camera that orbits a point, with Z up.

const HALF_VIEW = Math.tan(0.26);
const HOME = { azimuth: -0.95, elevation: 0.45 };

class Camera {
  target = [0, 0, 0];
  distance = 10000;
  azimuth = HOME.azimuth;
  elevation = HOME.elevation;

  get axes() {
    const { azimuth, elevation } = this;
    const back = [Math.cos(elevation) * Math.cos(azimuth), Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation)];
    const right = [-Math.sin(azimuth), Math.cos(azimuth), 0];
    return { right, up: cross(back, right), back };
  }

  /** From the model to the camera's own axes, by columns. */
  get view() {
    const { right, up, back } = this.axes;
    const eye = along(this.target, back, this.distance);
    const column = (i) => [right[i], up[i], back[i], 0];
    return [...column(0), ...column(1), ...column(2), -dot(right, eye), -dot(up, eye), -dot(back, eye), 1];
  }

  /** With no far plane, so that nothing is ever cut off. */
  projection(aspect) {
    const near = this.distance / 30;
    return [1 / HALF_VIEW / aspect, 0, 0, 0, 0, 1 / HALF_VIEW, 0, 0, 0, 0, -1, -1, 0, 0, -2 * near, 0];
  }

  orbit(right, down) {
    this.azimuth -= right * 4;
    this.elevation = Math.max(-1.57, Math.min(1.57, this.elevation + down * 4));
  }

  /** Movements are shares of the view's height. */
  pan(right, down) {
    const axes = this.axes, height = 2 * HALF_VIEW * this.distance;
    this.target = along(along(this.target, axes.right, -right * height), axes.up, down * height);
  }

  /** What is at (`right`, `down`) from the middle of the view stays there. */
  zoom(factor, right = 0, down = 0) {
    const distance = Math.max(100, Math.min(1e9, this.distance * factor));
    const gained = distance / this.distance - 1;
    this.pan(right * gained, down * gained);
    this.distance = distance;
  }

  /** The target and distance from which these points just fill the view; null if there are none. */
  framing(points, aspect, margin) {
    const { right, up, back } = this.axes;
    const wide = (HALF_VIEW * aspect) / margin, high = HALF_VIEW / margin;
    const most = Array(6).fill(-Infinity);
    for (const point of points) {
      const x = dot(point, right), y = dot(point, up), z = dot(point, back);
      [z + x / wide, z - x / wide, z + y / high, z - y / high, z, -z].forEach((reach, i) => {
        if (reach > most[i]) most[i] = reach;
      });
    }
    if (most[0] === -Infinity) return null;
    const x = ((most[0] - most[1]) * wide) / 2, y = ((most[2] - most[3]) * high) / 2, z = (most[4] - most[5]) / 2;
    const eye = Math.max(most[0] + most[1], most[2] + most[3]) / 2;
    return { target: along(along(along([0, 0, 0], right, x), up, y), back, z), distance: Math.max(eye - z, 1500) };
  }
}
