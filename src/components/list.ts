import {
  type Action,
  type Binding,
  bind,
  type Hint,
  type Outcome,
  type Widget,
} from '../terminal/bindings.js';
import type { Size } from '../terminal/terminal.js';
import { clamp, clip, pad, scrollMark, scrollTo, widthOf } from './text.js';
import { style } from './theme.js';

export interface ListItem {
  label: string;
  /** Shown faintly at the right: a key, a size, a folder. */
  detail?: string;
  /** Shown in the status line. */
  hint?: string;
  /** Shows the hint in full, however long, and as an error. */
  isProblem?: boolean;
  /** Why it cannot be chosen. */
  disabled?: string | null;
  choose(): Outcome;
}

export const LIST_BINDINGS: readonly Binding<List>[] = [
  { title: 'Move up or down', keys: ['up', 'down'], run: (list, key) => list.step(key === 'up' ? -1 : 1) },
  {
    title: 'Move by a page',
    keys: ['pageup', 'pagedown'],
    run: (list, key) => list.moveTo(list.index + (key === 'pageup' ? -list.page : list.page)),
  },
  {
    title: 'Go to the first or last',
    keys: ['home', 'end'],
    run: (list, key) => list.moveTo(key === 'home' ? 0 : Infinity),
  },
  {
    title: 'Choose',
    keys: ['enter'],
    footer: 'choose',
    disabled: (list) => (list.current ? list.current.disabled : 'There is nothing to choose.'),
    run: (list) => list.current?.choose(),
  },
];

/** Items to choose from. They are asked for each time, so the list may change under the cursor. */
export class List<Item extends ListItem = ListItem> implements Widget {
  page = 10;
  private wanted = 0;
  private top = 0;

  constructor(readonly items: () => readonly Item[]) {}

  get index(): number {
    return clamp(this.wanted, 0, this.items().length - 1);
  }

  get current(): Item | undefined {
    return this.items()[this.index];
  }

  actions(): Action[] {
    return bind(LIST_BINDINGS, this);
  }

  /** For a screen that has its own use for Enter. */
  withoutChoosing(): Widget {
    return {
      actions: () => this.actions().filter(({ keys }) => !keys.includes('enter')),
      hint: () => this.hint(),
    };
  }

  hint(): Hint | null {
    const text = this.current?.disabled ?? this.current?.hint;
    return text ? { text, isProblem: this.current?.isProblem } : null;
  }

  moveTo(index: number): void {
    this.wanted = clamp(index, 0, this.items().length - 1);
  }

  step(direction: -1 | 1): void {
    const count = this.items().length;
    if (count > 0) this.moveTo((this.index + direction + count) % count);
  }

  lines({ width, height }: Size, focused = true): string[] {
    const items = this.items();
    const cursor = this.index;
    this.page = Math.max(1, height - 1);
    this.top = scrollTo(cursor, this.top, height, items.length);
    return items.slice(this.top, this.top + height).map((item, offset) => {
      const isCurrent = this.top + offset === cursor;
      const detail = clip(item.detail ?? '', Math.max(width >> 2, width - widthOf(item.label) - 5));
      const mark = isCurrent ? '›' : scrollMark(this.top + offset, this.top, height, items.length) || ' ';
      const label = `${mark} ${pad(item.label, width - widthOf(detail) - 4)} `;
      if (isCurrent && focused) return style.inverse(`${label}${detail} `);
      return (item.disabled ? style.faint(label) : label) + style.faint(detail);
    });
  }
}
