// Ink's own input drops F-keys and merges fast keys. Node's readline reads Esc followed quickly by a key as
// Alt with that key, which loses both in a burst, and emits an event for every character of a paste.
import type { Key } from './keys.js';

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;

/** How long the rest of an escape sequence may take to arrive before Esc counts as a key of its own. */
const ESCAPE_WAIT_MS = 40;
/** The same for a sequence that has clearly begun, or a paste, over a slow connection. */
const SEQUENCE_WAIT_MS = 500;
const PASTE_WAIT_MS = 5000;

// What follows Esc: CSI or SS3, numbers, and a final character. The Linux console sends F1 to F5 as [[A to [[E.
const SEQUENCE = /^(?:\[(\[[A-E])|[[O]([0-?]*)([@-Z^`-~$]))/;
const UNFINISHED_SEQUENCE = /^(?:\[\[|[[O][0-?]*)?$/;
const LONGEST_SEQUENCE = 32;

const CONTROL_KEYS: Record<string, string> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
  [ESC]: 'escape',
};
// biome-ignore format: a table
const KEYS_BY_LETTER: Record<string, string> = {
  A: 'up', B: 'down', C: 'right', D: 'left', H: 'home', F: 'end', M: 'enter', Z: 'shift+tab',
  P: 'f1', Q: 'f2', R: 'f3', S: 'f4', '[A': 'f1', '[B': 'f2', '[C': 'f3', '[D': 'f4', '[E': 'f5',
};
// biome-ignore format: a table
const KEYS_BY_NUMBER: Record<string, string> = {
  1: 'home', 2: 'insert', 3: 'delete', 4: 'end', 5: 'pageup', 6: 'pagedown', 7: 'home', 8: 'end',
  11: 'f1', 12: 'f2', 13: 'f3', 14: 'f4', 15: 'f5', 17: 'f6', 18: 'f7', 19: 'f8', 20: 'f9', 21: 'f10',
  23: 'f11', 24: 'f12',
};
const SHIFT_BIT = 1;
const CTRL_BIT = 4;

function keyOfSequence(parameters: string, final: string): Key | null {
  const [number, modifiers = '1'] = parameters.split(';');
  const name = final === '~' ? KEYS_BY_NUMBER[number] : KEYS_BY_LETTER[final];
  if (!name) return null;
  const bits = Math.max(0, Number(modifiers) - 1);
  return { name: `${bits & CTRL_BIT ? 'ctrl+' : ''}${bits & SHIFT_BIT ? 'shift+' : ''}${name}`, text: '' };
}

function keyOfCharacter(character: string): Key | null {
  if (character === ' ') return { name: 'space', text: ' ' };
  if (CONTROL_KEYS[character]) return { name: CONTROL_KEYS[character], text: '' };
  const code = character.charCodeAt(0);
  if (code >= 1 && code <= 26) return { name: `ctrl+${String.fromCharCode(96 + code)}`, text: '' };
  return /\p{Cc}/u.test(character) ? null : { name: character, text: character };
}

/** Turns what a terminal sends, in chunks cut anywhere, into keys and whole pastes. */
export class KeyDecoder {
  private pending = '';
  private pasted: string[] | null = null;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly emit: (key: Key) => void) {}

  write(chunk: string): void {
    clearTimeout(this.timer);
    this.pending += chunk;
    let progressed = true;
    while (this.pending && progressed)
      progressed = this.pasted ? this.readPaste(this.pasted) : this.readKey();
    if (!this.pending && !this.pasted) return;
    const keyWait = this.pending === ESC ? ESCAPE_WAIT_MS : SEQUENCE_WAIT_MS;
    this.timer = setTimeout(() => this.flush(), this.pasted ? PASTE_WAIT_MS : keyWait).unref();
  }

  /** Stops waiting for the rest of a sequence or paste, and takes what has come at face value. */
  flush(): void {
    if (this.pasted) this.write(PASTE_END);
    else if (this.pending) {
      this.consume(1, keyOfCharacter(ESC));
      this.write('');
    }
  }

  private consume(length: number, key: Key | null): true {
    this.pending = this.pending.slice(length);
    if (key) this.emit(key);
    return true;
  }

  private readKey(): boolean {
    if (this.pending.startsWith(PASTE_START)) {
      this.pasted = [];
      return this.consume(PASTE_START.length, null);
    }
    if (this.pending.startsWith('\r\n')) return this.consume(2, keyOfCharacter('\r'));
    if (this.pending[0] === ESC) {
      const rest = this.pending.slice(1, LONGEST_SEQUENCE);
      const match = SEQUENCE.exec(rest);
      if (match)
        return this.consume(1 + match[0].length, keyOfSequence(match[2] ?? '', match[1] ?? match[3]));
      if (UNFINISHED_SEQUENCE.test(rest)) return false;
    }
    const [character] = this.pending;
    return this.consume(character.length, keyOfCharacter(character));
  }

  private readPaste(parts: string[]): boolean {
    const end = this.pending.indexOf(PASTE_END);
    if (end < 0) {
      // The last few characters may be the beginning of the end mark.
      const certain = Math.max(0, this.pending.length - PASTE_END.length);
      parts.push(this.pending.slice(0, certain));
      this.consume(certain, null);
      return false;
    }
    const text = (parts.join('') + this.pending.slice(0, end)).replace(/\r\n?/g, '\n');
    this.pasted = null;
    return this.consume(end + PASTE_END.length, { name: 'paste', text });
  }
}
