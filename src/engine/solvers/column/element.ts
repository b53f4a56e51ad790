/** The reference element: polynomials of degree 4 on [0, 1], held by their values at the Gauss–Lobatto points. */
export const DEGREE = 4;
export const ELEMENT_SIZE = DEGREE + 1;

const OFF_CENTRE = Math.sqrt(3 / 7) / 2;
export const NODES: readonly number[] = [0, 0.5 - OFF_CENTRE, 0.5, 0.5 + OFF_CENTRE, 1];
export const WEIGHTS: readonly number[] = [9 / 180, 49 / 180, 64 / 180, 49 / 180, 9 / 180];

/** The Lagrange polynomial of a node, less the factor that vanishes at the node `without`. */
function lagrange(node: number, position: number, without = node): number {
  let product = 1;
  for (let other = 0; other < ELEMENT_SIZE; other++) {
    if (other !== node && other !== without)
      product *= (position - NODES[other]) / (NODES[node] - NODES[other]);
  }
  return product;
}

function lagrangeSlope(node: number, position: number): number {
  return NODES.reduce(
    (sum, root, other) =>
      other === node ? sum : sum + lagrange(node, position, other) / (NODES[node] - root),
    0,
  );
}

/** The weights that interpolate the nodal values at a position. */
export function basisAt(position: number): number[] {
  return NODES.map((_, node) => lagrange(node, position));
}

/** SLOPES[i][j]: the slope at node i of the polynomial φj that is 1 at node j and 0 at the others. */
export const SLOPES: readonly number[][] = NODES.map((at) => NODES.map((_, node) => lagrangeSlope(node, at)));

/** ∫ φi φj′, row by row. The Gauss–Lobatto rule is exact for this and the next. */
export const ADVECTION = Float64Array.from(
  SLOPES.flatMap((row, i) => row.map((slope) => WEIGHTS[i] * slope)),
);

/** ∫ φi′ φj′, row by row. */
export const DISPERSION = Float64Array.from(
  NODES.flatMap((_, i) =>
    NODES.map((_, j) => SLOPES.reduce((sum, row, point) => sum + WEIGHTS[point] * row[i] * row[j], 0)),
  ),
);
