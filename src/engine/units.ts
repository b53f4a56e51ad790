/** Labels only: the models work in any consistent units. An empty label is a unit not stated. */
export interface Units {
  length: string;
  time: string;
  concentration: string;
  attached: string;
  mass: string;
}

/**
 * A unit as a template over L (length), T (time), C (concentration), Q (attached amount per solid mass)
 * and M (injected amount), such as `L²/T`. The empty template is a pure number.
 */
export type Dimension = string;

const UNIT_OF_LETTER: Record<string, keyof Units> = {
  L: 'length',
  T: 'time',
  C: 'concentration',
  Q: 'attached',
  M: 'mass',
};
const LETTERS = /[LTCQM]/g;

/** The dimension in the project's units (`cm²/h`), or '' when it has none or one of them is not stated. */
export function unitLabel(dimension: Dimension, units: Units): string {
  const labelOf = (letter: string): string => units[UNIT_OF_LETTER[letter]];
  if (dimension.match(LETTERS)?.some((letter) => labelOf(letter) === '')) return '';
  return dimension.replace(LETTERS, (letter) => {
    const label = labelOf(letter);
    return dimension.length > 1 && /[/ ·]/.test(label) ? `(${label})` : label;
  });
}
