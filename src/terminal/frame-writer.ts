const CSI = '\x1b[';
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the terminal's colour codes
const COLOUR = /\x1b\[(?:[34]8;[\d;]+|[349]\d|10\d)m/g;

/** Drops colours, and keeps bold, dim, underline and inverse, which the cursor and focus rely on. */
export function withoutColour(frame: string): string {
  return frame.replace(COLOUR, '');
}

/** Takes whole frames and writes only the lines that changed, so nothing flickers or scrolls. */
export class FrameWriter {
  private shown: string[] = [];

  constructor(private readonly write: (text: string) => void) {}

  draw(frame: string, rows: number): void {
    const lines = frame.split('\n');
    let changes = '';
    for (let row = 0; row < rows; row++) {
      const line = lines[row] ?? '';
      // Erasing comes first: after a line of full width it would take the last character with it.
      if (line !== this.shown[row]) changes += `${CSI}${row + 1}H${CSI}m${CSI}K${line}`;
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
