import { basisAt, DEGREE, ELEMENT_SIZE, SLOPES } from './element.js';
import type { Mesh } from './mesh.js';

/** A reading as a weighted sum of the values at consecutive nodes. */
export interface Probe {
  firstNode: number;
  weights: ArrayLike<number>;
}

/** The flux concentration c − (∂c/∂x)/Pe: a probe of c, plus a share of the known flux at the inlet. */
export interface FluxProbe extends Probe {
  inflowWeight: number;
}

function elementAt({ edges }: Mesh, depth: number): number {
  let low = 0;
  let high = edges.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (edges[middle] <= depth) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function valueProbe(mesh: Mesh, depth: number): Probe {
  const element = elementAt(mesh, depth);
  const [start, end] = [mesh.edges[element], mesh.edges[element + 1]];
  return { firstNode: DEGREE * element, weights: basisAt((depth - start) / (end - start)) };
}

export function wholeColumnProbe(mesh: Mesh): Probe {
  return { firstNode: 0, weights: mesh.volumes };
}

/**
 * Interpolates the flux between the nodes. The slope at a node that two elements share is the mean of theirs,
 * weighted by their lengths, which makes the flux continuous. At the column's ends the boundary conditions give it.
 */
export function fluxProbe(mesh: Mesh, depth: number, peclet: number): FluxProbe {
  const { edges } = mesh;
  const element = elementAt(mesh, depth);
  const lastElement = edges.length - 2;
  const firstNode = DEGREE * Math.max(element - 1, 0);
  const weights = new Float64Array(DEGREE * (Math.min(element + 1, lastElement) + 1) + 1 - firstNode);
  const basis = valueProbe(mesh, depth).weights;

  function subtractSlope(ofElement: number, atNode: number, factor: number): void {
    for (let node = 0; node < ELEMENT_SIZE; node++) {
      weights[DEGREE * ofElement + node - firstNode] -= (factor * SLOPES[atNode][node]) / peclet;
    }
  }
  function subtractSharedSlope(edge: number, share: number): void {
    const factor = share / (edges[edge + 1] - edges[edge - 1]);
    subtractSlope(edge - 1, DEGREE, factor);
    subtractSlope(edge, 0, factor);
  }

  const atInlet = element === 0;
  for (let node = atInlet ? 1 : 0; node < ELEMENT_SIZE; node++) {
    weights[DEGREE * element + node - firstNode] += basis[node];
  }
  for (let node = 1; node < DEGREE; node++) {
    subtractSlope(element, node, basis[node] / (edges[element + 1] - edges[element]));
  }
  if (!atInlet) subtractSharedSlope(element, basis[0]);
  if (element < lastElement) subtractSharedSlope(element + 1, basis[DEGREE]);
  return { firstNode, weights, inflowWeight: atInlet ? basis[0] : 0 };
}
