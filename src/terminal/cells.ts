/** Latin, Greek, punctuation, arrows, mathematics, box drawing and braille: one cell a character. */
export const NARROW =
  /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u0370-\u03ff\u2010-\u2027\u2039\u203a\u2070-\u209f\u2190-\u22ff\u2500-\u25fc\u2800-\u28ff]*$/;

// biome-ignore lint/suspicious/noControlCharactersInRegex: this is how a style begins
const STYLE_CODE = /\x1b\[([\d;]*)m/;

/** The codes that end a style, and those that they end. */
const ENDINGS: Record<string, RegExp> = {
  22: /^[12]$/,
  23: /^3$/,
  24: /^4$/,
  27: /^7$/,
  39: /^(?:3[0-8]|9[0-7])\b/,
  49: /^(?:4[0-8]|10[0-7])\b/,
  0: /^/,
};

/** A line's characters, and for each the codes in force, as in `1;38;5;31`. */
export interface Cells {
  text: string;
  styles: string[];
}

function afterCode(codes: readonly string[], code: string): string[] {
  const ended = ENDINGS[code || '0'];
  return ended ? codes.filter((open) => !ended.test(open)) : [...codes.filter((open) => open !== code), code];
}

/** Null for a line with wide or combining characters, on whose widths terminals differ. */
export function cellsOf(line: string): Cells | null {
  const cells: Cells = { text: '', styles: [] };
  let codes: string[] = [];
  for (const [index, part] of line.split(STYLE_CODE).entries()) {
    if (index % 2 === 1) codes = afterCode(codes, part);
    else {
      cells.text += part;
      cells.styles.push(...Array<string>(part.length).fill(codes.join(';')));
    }
  }
  return NARROW.test(cells.text) ? cells : null;
}
