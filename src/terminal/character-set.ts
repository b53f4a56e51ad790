/** An unset locale is common over SSH and in containers, and says nothing about the terminal. */
export function lacksUnicode({ LC_ALL, LC_CTYPE, LANG }: NodeJS.ProcessEnv): boolean {
  const locale = LC_ALL || LC_CTYPE || LANG || 'UTF-8';
  return !/utf-?8/i.test(locale);
}

// Each sign stands over its stand-in, which is as wide, so the layout holds.
const SIGNS = '╭╮╰╯┌┐└┘├┤┬┴┼─│┏┓┗┛━┃›‹…↑↓←→≈–−×·█░²³';
const PLAIN = '+++++++++++++-|####=#><~^v<>~--x.#.23';
const ANY_SIGN = new RegExp(`[${SIGNS}]`, 'g');

/** Borders and ornaments in ASCII. Letters stay, since no stand-in would mean the same. */
export function withPlainSigns(frame: string): string {
  return frame.replace(ANY_SIGN, (sign) => PLAIN[SIGNS.indexOf(sign)]);
}
