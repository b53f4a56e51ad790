import type { Interval } from '../../engine/results.js';
import type { App } from '../../state/app.js';

export const NUMBER_WIDTH = 12;
const JOINT = ' to ';

/** "0.24 to 0.32", "at least 0.24" or "at most 0.32", in no more than `width` characters. */
export function limitsText(
  app: App,
  { lower, upper }: Interval,
  width = 2 * NUMBER_WIDTH + JOINT.length,
): string {
  const number = (value: number): string =>
    app.formatNumber(value, Math.min(NUMBER_WIDTH, (width - JOINT.length) >> 1));
  if (lower === null) return upper === null ? 'no limits' : `at most ${number(upper)}`;
  return upper === null ? `at least ${number(lower)}` : number(lower) + JOINT + number(upper);
}
