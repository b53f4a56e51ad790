import { type Cells, cellsOf } from './cells.js';

const CSI = '\x1b[';
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the terminal's colour codes
const COLOUR = /\x1b\[(?:[34]8;[\d;]+|[349]\d|10\d)m/g;
/** Stepping over a gap takes this many bytes, so a shorter one is written again instead. */
const STEP_BYTES = 4;

/** Drops colours, and keeps bold, dim, underline and inverse, which the cursor and focus rely on. */
export function withoutColour(frame: string): string {
  return frame.replace(COLOUR, '');
}

/** What turns one line of the screen into another. It begins and ends with no style in force. */
function patch(row: number, before: Cells, after: Cells): string {
  let [written, style, cursor] = ['', '', -1];
  for (let column = 0; column < Math.max(before.text.length, after.text.length); column++) {
    const [character, wanted] = [after.text[column] ?? ' ', after.styles[column] ?? ''];
    if (character === (before.text[column] ?? ' ') && wanted === (before.styles[column] ?? '')) continue;
    if (cursor < 0) written += `${CSI}${row + 1};${column + 1}H`;
    else if (column > cursor) {
      const gap = after.text.slice(cursor, column);
      const isCheap = Buffer.byteLength(gap) < STEP_BYTES && gap.length === column - cursor;
      const isAlike = isCheap && after.styles.slice(cursor, column).every((other) => other === style);
      written += isAlike ? gap : `${CSI}${column - cursor}C`;
    }
    if (wanted !== style) written += `${CSI}${style === '' || wanted === '' ? '' : '0;'}${wanted}m`;
    written += character;
    [style, cursor] = [wanted, column + 1];
  }
  return style === '' ? written : `${written}${CSI}m`;
}

function rewrite(row: number, before: string | undefined, after: string): string {
  const [old, wanted] = [before === undefined ? null : cellsOf(before), cellsOf(after)];
  if (old && wanted) return patch(row, old, wanted);
  // Erasing comes first: after a line of full width it would take the last character with it.
  return `${CSI}${row + 1}H${CSI}K${after}${CSI}m`;
}

/** Takes whole frames and writes only the cells that changed: nothing flickers, and a slow line keeps up. */
export class FrameWriter {
  private shown: string[] = [];

  constructor(private readonly write: (text: string) => void) {}

  draw(frame: string, rows: number): void {
    const lines = frame.split('\n');
    let changes = '';
    for (let row = 0; row < rows; row++) {
      const line = lines[row] ?? '';
      if (line !== this.shown[row]) changes += rewrite(row, this.shown[row], line);
      this.shown[row] = line;
    }
    // Terminals that know synchronised output show the changes at once; the others ignore the marks.
    if (changes) this.write(`${CSI}?2026h${changes}${CSI}?2026l`);
  }

  /** After a resize the terminal's contents are unknown, so the next frame is written in full. */
  forget(): void {
    this.shown = [];
  }
}
