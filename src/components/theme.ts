// Styles are applied to strings, not through Ink's colour properties: those switch off altogether where CI
// is set, cursor included. The terminal layer removes the colours, and only them, under NO_COLOR.

export type Style = (text: string) => string;

function styled(open: string, close: string): Style {
  return (text) => (text ? `\x1b[${open}m${text}\x1b[${close}m` : '');
}

/** One of the 256 standard colours. Mid tones read well on both light and dark backgrounds. */
export function colour(index: number): Style {
  return styled(`38;5;${index}`, '39');
}

export const style = {
  plain: (text: string): string => text,
  strong: styled('1', '22'),
  faint: styled('2', '22'),
  /** The cursor and the selection. */
  inverse: styled('7', '27'),
  underline: styled('4', '24'),
  /** Keys, and the border of what has the keyboard. */
  accent: colour(31),
  good: colour(28),
  warning: colour(166),
  error: colour(160),
} satisfies Record<string, Style>;
