import { type Action, type Binding, bind, type Widget } from '../terminal/bindings.js';
import { clamp } from './text.js';

export const PAGER_BINDINGS: readonly Binding<Pager>[] = [
  {
    title: 'Scroll',
    keys: ['down', 'up'],
    footer: 'scroll',
    run: (pager, key) => pager.scroll(key === 'up' ? -1 : 1),
  },
  {
    title: 'Scroll by a page',
    keys: ['pagedown', 'pageup', 'space'],
    run: (pager, key) => pager.scroll(key === 'pageup' ? -pager.page : pager.page),
  },
  {
    title: 'Go to the top or bottom',
    keys: ['home', 'end'],
    run: (pager, key) => pager.scroll(key === 'home' ? -Infinity : Infinity),
  },
];

/** Scrolls through text that is only read. */
export class Pager implements Widget {
  page = 10;
  /** "1–19 of 42", for a panel's note; '' when everything shows. Set by `window`. */
  position = '';
  private top = 0;
  private lastTop = Number.MAX_SAFE_INTEGER;

  actions(): Action[] {
    return bind(PAGER_BINDINGS, this);
  }

  scroll(lines: number): void {
    this.top = clamp(this.top + lines, 0, this.lastTop);
  }

  /** The lines that show in this height. */
  window(lines: readonly string[], height: number): string[] {
    this.page = Math.max(1, height - 1);
    this.lastTop = Math.max(0, lines.length - height);
    this.scroll(0);
    this.position = this.lastTop > 0 ? `${this.top + 1}–${this.top + height} of ${lines.length}` : '';
    return lines.slice(this.top, this.top + height);
  }
}
