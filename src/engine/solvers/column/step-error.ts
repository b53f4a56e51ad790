import { attachmentAt, attenuationOf, type ScaledColumn } from './equations.js';
import type { Mesh } from './mesh.js';
import { STAGES } from './stages.js';
import type { Stepper } from './stepper.js';

/** Errors are judged against the current value, but at least this share of the peak, so that tails are resolved too. */
const SHARE_OF_PEAK = 0.3;

/**
 * A low estimate of the peak that each node will see. It stands in until the pulse arrives, so that a curve of
 * which a thousandth reaches the outlet is as accurate, relative to itself, as one that arrives whole.
 */
function expectedPeaks(column: ScaledColumn, { depths, volumes }: Mesh, floor: number): Float64Array {
  const { peclet, pulse, detachment, attachedDecay } = column;
  const frequency = 1 / (1 + pulse);
  const turnover = frequency + detachment + attachedDecay;
  let attenuation = 0;
  return depths.map((depth, node) => {
    const attachment = attachmentAt(column, depth);
    const loss = column.decay + column.irreversible + (attachment * (frequency + attachedDecay)) / turnover;
    attenuation += volumes[node] * attenuationOf(loss, peclet);
    const retardation = 1 + (attachment * detachment) / turnover ** 2;
    const spread = retardation * Math.min(Math.sqrt((2 * depth) / peclet) + 1 / peclet, 1);
    return (Math.max(Math.exp(-attenuation), floor) * pulse) / (pulse + spread);
  });
}

/** Measures a step's error, relative to the size of the solution at each depth. */
export class StepError {
  private readonly peaks: Float64Array;
  /** Each node's share of a full element, so that a sliver at the outlet counts for next to nothing. */
  private readonly shares: Float64Array;
  /** Under strong feedback, an attached amount far below the suspended one already changes the rate. */
  private readonly attachedPerSuspended: number;
  private readonly attachedFloor: number;

  constructor(column: ScaledColumn, mesh: Mesh, density: (depth: number) => number, floor: number) {
    this.peaks = expectedPeaks(column, mesh, floor);
    this.shares = mesh.volumes.map((volume, node) => volume * density(mesh.depths[node]));
    this.attachedPerSuspended = 1 / (1 + Math.abs(column.feedback));
    this.attachedFloor = 0.01 * floor * Math.min(column.pulse, 1) * (Math.min(column.attachment, 1) + floor);
  }

  of({ suspended, attached }: Stepper): number {
    const { peaks, shares, attachedPerSuspended } = this;
    const zc = suspended.increments;
    const zs = attached.increments;
    let sum = 0;
    let attachedError = 0;
    let attachedSize = this.attachedFloor ** 2;
    for (let node = 0; node < peaks.length; node++) {
      const c = Math.abs(suspended.values[node]);
      if (c > peaks[node]) peaks[node] = c;
      const sizeC = c + SHARE_OF_PEAK * peaks[node];
      const sizeS = Math.abs(attached.values[node]) + attachedPerSuspended * sizeC;
      const last = STAGES * node + STAGES - 1;
      const errorC = (zc[last] - zc[last - 1]) / sizeC;
      const errorS = zs[last] - zs[last - 1];
      sum += shares[node] * (errorC ** 2 + (errorS / sizeS) ** 2);
      attachedError += shares[node] * errorS ** 2;
      attachedSize += shares[node] * (attached.values[node] + zs[last]) ** 2;
    }
    // The retention profile, and the tail that it feeds, stay accurate as a whole however small they become.
    return Math.sqrt(sum + (0.1 * attachedError) / attachedSize);
  }
}
