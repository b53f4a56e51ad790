/**
 * Asks the user's terminal to put text on its clipboard (OSC 52), which works across SSH. tmux forwards the
 * plain request with `set-clipboard on` and the wrapped one with `allow-passthrough on`, so it gets both.
 */
export function clipboardSequence(text: string, insideTmux: boolean): string {
  const request = `\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`;
  return insideTmux ? `${request}\x1bPtmux;\x1b${request}\x1b\\` : request;
}
