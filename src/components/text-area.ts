import { type Action, type Binding, bind } from '../terminal/bindings.js';
import type { Key } from '../terminal/keys.js';
import type { Size } from '../terminal/terminal.js';
import { breakLine, clamp, clip, scrollTo } from './text.js';
import { lineWithCursor, TextField } from './text-field.js';

export const TEXT_AREA_BINDINGS: readonly Binding<TextArea>[] = [
  { title: 'Begin a new line', keys: ['enter'], run: (area) => area.insert('\n') },
  {
    title: 'Move up or down',
    keys: ['up', 'down'],
    run: (area, key) => area.moveRows(key === 'up' ? -1 : 1),
  },
];

/** A line on the screen, and where it begins in the text. */
interface Row {
  start: number;
  text: string;
}

/** Several lines of text, wrapped to the width at which they were last drawn. */
export class TextArea extends TextField {
  private width = 40;
  private top = 0;
  private layout = { text: '', width: 0, rows: [] as Row[] };

  override actions(): Action[] {
    return [...bind(TEXT_AREA_BINDINGS, this), ...super.actions()];
  }

  override type(key: Key): void {
    this.insert(key.text);
  }

  moveRows(count: number): void {
    const { rows, cursorRow } = this;
    const target = rows[clamp(cursorRow + count, 0, rows.length - 1)];
    const charactersBefore = [...this.text.slice(rows[cursorRow].start, this.cursor)].length;
    const isWrapped = this.text[target.start + target.text.length] !== '\n' && target !== rows.at(-1);
    const reachable = [...target.text].slice(0, isWrapped ? -1 : undefined);
    this.moveTo(target.start + reachable.slice(0, charactersBefore).join('').length);
  }

  lines({ width, height }: Size, focused: boolean): string[] {
    // One cell is kept for the cursor at the end of a line.
    this.width = width - 1;
    const { rows, cursorRow } = this;
    this.top = focused ? scrollTo(cursorRow, this.top, height, rows.length) : 0;
    return rows
      .slice(this.top, this.top + height)
      .map((row) =>
        focused && row === rows[cursorRow]
          ? lineWithCursor(row.text, this.cursor - row.start, width)
          : clip(row.text, width),
      );
  }

  private get cursorRow(): number {
    return this.rows.findLastIndex(({ start }) => start <= this.cursor);
  }

  private get rows(): Row[] {
    const { text, width } = this;
    if (this.layout.text !== text || this.layout.width !== width)
      this.layout = { text, width, rows: rowsOf(text, width) };
    return this.layout.rows;
  }
}

function rowsOf(text: string, width: number): Row[] {
  const rows: Row[] = [];
  let start = 0;
  for (const line of text.split('\n')) {
    for (const piece of breakLine(line, width)) {
      rows.push({ start, text: piece });
      start += piece.length;
    }
    start += 1;
  }
  return rows;
}
