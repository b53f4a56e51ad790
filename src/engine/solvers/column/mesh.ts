import { DEGREE, NODES, WEIGHTS } from './element.js';

/** Neighbouring elements share a node, so element e holds the nodes from DEGREE·e to DEGREE·(e + 1). */
export interface Mesh {
  /** The ends of the elements, from 0 to 1. */
  edges: readonly number[];
  depths: Float64Array;
  /** The length of column that each node stands for. */
  volumes: Float64Array;
}

/** A last element shorter than this share of its due is joined to the one before, to keep rounding errors small. */
const SLIVER = 1e-3;
const STRIDES_PER_ELEMENT = 6;

/**
 * Lays elements from the inlet on and cuts the last one off at the outlet. As the density rises, a new element
 * grows from nothing there, so the solution does not jump. Null if that takes more than `maxElements`.
 */
export function layMesh(density: (depth: number) => number, maxElements: number): Mesh | null {
  const edges = [0];
  while (edges.length <= maxElements) {
    const start = edges[edges.length - 1];
    let end = start;
    for (let stride = 0; stride < STRIDES_PER_ELEMENT; stride++) {
      end += 1 / (STRIDES_PER_ELEMENT * density(Math.min(end, 1)));
    }
    if (1 - end < SLIVER * (end - start)) return meshOf([...edges, 1]);
    edges.push(end);
  }
  return null;
}

function meshOf(edges: readonly number[]): Mesh {
  const elements = edges.length - 1;
  const depths = new Float64Array(DEGREE * elements + 1);
  const volumes = new Float64Array(depths.length);
  for (let element = 0; element < elements; element++) {
    const length = edges[element + 1] - edges[element];
    for (let node = 0; node <= DEGREE; node++) {
      depths[DEGREE * element + node] = edges[element] + length * NODES[node];
      volumes[DEGREE * element + node] += length * WEIGHTS[node];
    }
  }
  return { edges, depths, volumes };
}
