interface Vertex {
  readonly x: number[];
  readonly value: number;
}

const MOST_STEPS = 2000;

/** Best first. Equals keep their order. */
function sort(vertices: Vertex[]): void {
  for (let i = 1; i < vertices.length; i++) {
    const vertex = vertices[i];
    let place = i;
    for (; place > 0 && vertex.value > vertices[place - 1].value; place--) vertices[place] = vertices[place - 1];
    vertices[place] = vertex;
  }
}

function areWithin(precision: number, vertices: readonly Vertex[]): boolean {
  const best = vertices[0].x;
  for (const { x } of vertices) for (let i = 0; i < x.length; i++) if (!(Math.abs(x[i] - best[i]) < precision)) return false;
  return true;
}

/** The point this far beyond the centre of all the vertices but the last, in units of the last one's distance from it. */
function beyondCentre(vertices: readonly Vertex[], distance: number): number[] {
  const size = vertices.length - 1;
  const point = vertices[size].x.slice();
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += vertices[k].x[i];
    const centre = sum / size;
    point[i] = centre + distance * (centre - point[i]);
  }
  return point;
}

/**
 * A local maximum by Nelder and Mead's method, for a function that is -Infinity outside its domain. It ends once every vertex is within
 * `precision` of the best.
 */
export function climbSimplex(objective: (x: number[]) => number, start: number[], step: number, precision: number = 1e-7): Vertex {
  const at = (x: number[]): Vertex => ({ x, value: objective(x) });
  const size = start.length;
  let vertices = [at(start), ...start.map((_, i) => at(start.with(i, start[i] + step)))];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    sort(vertices);
    if (areWithin(precision, vertices)) break;
    const best = vertices[0];
    let next = at(beyondCentre(vertices, 1));
    if (next.value > best.value) {
      const further = at(beyondCentre(vertices, 2));
      if (further.value > next.value) next = further;
    } else if (next.value <= vertices[size - 1].value) next = at(beyondCentre(vertices, -0.5));
    if (next.value > vertices[size].value) vertices[size] = next;
    else vertices = vertices.map(({ x }) => at(x.map((value, i) => (value + best.x[i]) / 2)));
  }
  return vertices[0];
}
