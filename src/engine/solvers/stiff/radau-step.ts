/**
 * One step of the three-stage Radau IIA method (order 5, L-stable) for a scalar equation y' = f(x, y):
 *
 *     Yᵢ = y + h Σⱼ aᵢⱼ f(x + cⱼ h, Yⱼ),      the new y is Y₃.
 *
 * Differentiating these equations with respect to a parameter gives a linear system with the matrix that
 * Newton's iteration has just inverted, so the derivatives cost little and are those of the computed y.
 */

export interface Equation {
  /** Returns f, and writes ∂f/∂y and then ∂f/∂p for each parameter. NaN where y is out of range. */
  slope(x: number, y: number, partials: number[]): number;
}

export interface State {
  x: number;
  y: number;
  /** ∂y/∂p at fixed x, for each parameter. */
  sensitivities: readonly number[];
}

const ROOT6 = Math.sqrt(6);
const STAGES = 3;
const NODES = [(4 - ROOT6) / 10, (4 + ROOT6) / 10, 1];
const WEIGHTS = [
  [(88 - 7 * ROOT6) / 360, (296 - 169 * ROOT6) / 1800, (-2 + 3 * ROOT6) / 225],
  [(296 + 169 * ROOT6) / 1800, (88 + 7 * ROOT6) / 360, (-2 - 3 * ROOT6) / 225],
  [(16 - ROOT6) / 36, (16 + ROOT6) / 36, 1 / 9],
];
const MAX_NEWTON_ITERATIONS = 8;

// Work space shared by all steps: a fit takes hundreds of thousands of them.
const stages = new Float64Array(STAGES);
const slopes = new Float64Array(STAGES);
const residuals = new Float64Array(STAGES);
const partials: number[][] = [[], [], []];
const matrix = new Float64Array(STAGES * STAGES);
const inverse = new Float64Array(STAGES * STAGES);

/** Inverts I − h A diag(∂f/∂y) by cofactors. */
function invertNewtonMatrix(h: number): void {
  for (let i = 0; i < STAGES; i++) {
    for (let j = 0; j < STAGES; j++) matrix[3 * i + j] = Number(i === j) - h * WEIGHTS[i][j] * partials[j][0];
  }
  for (let i = 0; i < STAGES; i++) {
    const below = 3 * ((i + 1) % 3);
    const above = 3 * ((i + 2) % 3);
    inverse[i] = matrix[below + 1] * matrix[above + 2] - matrix[below + 2] * matrix[above + 1];
    inverse[3 + i] = matrix[below + 2] * matrix[above] - matrix[below] * matrix[above + 2];
    inverse[6 + i] = matrix[below] * matrix[above + 1] - matrix[below + 1] * matrix[above];
  }
  const determinant = matrix[0] * inverse[0] + matrix[1] * inverse[3] + matrix[2] * inverse[6];
  for (let entry = 0; entry < inverse.length; entry++) inverse[entry] /= determinant;
}

/** Row i of the inverse times the residuals. */
function solvedStage(i: number): number {
  return (
    inverse[3 * i] * residuals[0] + inverse[3 * i + 1] * residuals[1] + inverse[3 * i + 2] * residuals[2]
  );
}

function quadrature(i: number): number {
  return WEIGHTS[i][0] * slopes[0] + WEIGHTS[i][1] * slopes[1] + WEIGHTS[i][2] * slopes[2];
}

/** Improves the stages, and returns the size of the correction. */
function newtonIteration(equation: Equation, from: State, h: number): number {
  for (let i = 0; i < STAGES; i++) slopes[i] = equation.slope(from.x + NODES[i] * h, stages[i], partials[i]);
  invertNewtonMatrix(h);
  for (let i = 0; i < STAGES; i++) residuals[i] = from.y - stages[i] + h * quadrature(i);
  let size = 0;
  for (let i = 0; i < STAGES; i++) {
    const correction = solvedStage(i);
    stages[i] += correction;
    size += Math.abs(correction);
  }
  return size;
}

function advanceSensitivity(sensitivity: number, parameter: number, h: number): number {
  for (let i = 0; i < STAGES; i++) slopes[i] = partials[i][parameter + 1];
  for (let i = 0; i < STAGES; i++) residuals[i] = sensitivity + h * quadrature(i);
  return solvedStage(STAGES - 1);
}

/**
 * Steps from a state to `target.x`, where `target.y` is a first guess of the solution.
 * Returns null when Newton's iteration does not reach `tolerance`: a shorter step will.
 */
export function radauStep(
  equation: Equation,
  from: State,
  target: { x: number; y: number },
  tolerance: number,
): State | null {
  const h = target.x - from.x;
  for (let i = 0; i < STAGES; i++) stages[i] = from.y + NODES[i] * (target.y - from.y);
  for (let iteration = 0; iteration < MAX_NEWTON_ITERATIONS; iteration++) {
    const correction = newtonIteration(equation, from, h);
    if (!Number.isFinite(correction)) return null;
    if (correction > tolerance) continue;
    const sensitivities = from.sensitivities.map((value, parameter) =>
      advanceSensitivity(value, parameter, h),
    );
    return { x: target.x, y: stages[STAGES - 1], sensitivities };
  }
  return null;
}
