const SEQUENCES = {
  enter: '\r',
  tab: '\t',
  'shift+tab': '\x1b[Z',
  escape: '\x1b',
  space: ' ',
  backspace: '\x7f',
  delete: '\x1b[3~',
  insert: '\x1b[2~',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  pageup: '\x1b[5~',
  pagedown: '\x1b[6~',
  'shift+up': '\x1b[1;2A',
  'shift+down': '\x1b[1;2B',
  'shift+right': '\x1b[1;2C',
  'shift+left': '\x1b[1;2D',
  'shift+end': '\x1b[1;2F',
  f1: '\x1bOP',
  f2: '\x1bOQ',
  f3: '\x1bOR',
  f4: '\x1bOS',
  f5: '\x1b[15~',
  f6: '\x1b[17~',
  f7: '\x1b[18~',
  f8: '\x1b[19~',
  f9: '\x1b[20~',
  f10: '\x1b[21~',
};

export const KEY_NAMES = Object.keys(SEQUENCES);

/** What a terminal sends for these keys. Whatever is not a key's name is typed as it stands. */
export function bytesOf(keys) {
  const control = (key) => (/^ctrl\+[a-z]$/.test(key) ? String.fromCharCode(key.charCodeAt(5) - 96) : key);
  return keys.map((key) => SEQUENCES[key] ?? control(key)).join('');
}

/** A paste, as a terminal marks it and with its line ends. */
export function pasted(text) {
  return `\x1b[200~${text.replace(/\r?\n/g, '\r')}\x1b[201~`;
}
