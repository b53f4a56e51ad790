import { Box, Text } from 'ink';
import { createContext, type ReactElement, type ReactNode, useContext } from 'react';
import type { Size } from '../terminal/terminal.js';
import { Lines } from './lines.js';
import { clip, widthOf } from './text.js';
import { style } from './theme.js';

interface PanelProps extends Size {
  title: string;
  /** The key that moves here, shown before the title. */
  hotkey?: string;
  /** Shown in the bottom border: a count, a position. */
  note?: string;
  focused?: boolean;
  children?: ReactNode;
}

// Focus shows in the weight of the line as well as in its colour, for terminals without colour.
const LIGHT = { corners: '╭╮╰╯', across: '─', down: '│', paint: style.faint };
const HEAVY = { corners: '┏┓┗┛', across: '━', down: '┃', paint: style.accent };

/** False for what lies under a dialog, whose panels then show no focus. */
export const HasKeyboard = createContext(true);

/** The room that a panel of this size leaves for its contents. */
export function inside({ width, height }: Size): Size {
  return { width: Math.max(0, width - 2), height: Math.max(0, height - 2) };
}

/** A titled border of exactly this size. */
export function Panel({ title, hotkey, note, focused, width, height, children }: PanelProps): ReactElement {
  const { corners, across, down, paint } = useContext(HasKeyboard) && focused ? HEAVY : LIGHT;
  const room = inside({ width, height });
  const key = hotkey ? ` ${hotkey}` : '';
  const heading = title ? ` ${clip(title, room.width - 3 - key.length)} ` : '';
  const footnote = note ? ` ${clip(note, room.width - 3)} ` : '';
  const rule = (taken: string): string => across.repeat(Math.max(0, room.width - 1 - widthOf(taken)));
  const top = paint(corners[0] + across) + style.accent(key) + style.strong(heading);
  const bottom = paint(corners[2] + rule(footnote)) + style.faint(footnote) + paint(across + corners[3]);
  const side = <Text>{Array(room.height).fill(paint(down)).join('\n')}</Text>;
  return (
    <Box flexDirection="column" flexShrink={0} width={width} height={height}>
      <Lines lines={[top + paint(rule(key + heading) + corners[1])]} />
      <Box height={room.height} flexShrink={0}>
        {side}
        <Box flexDirection="column" flexShrink={0} {...room} overflowY="hidden">
          {children}
        </Box>
        {side}
      </Box>
      <Lines lines={[bottom]} />
    </Box>
  );
}

/** A panel that hides what lies under it, with its corner at `left` and `top`. */
export function FloatingPanel({
  left,
  top,
  ...panel
}: PanelProps & { left: number; top: number }): ReactElement {
  return (
    <Box position="absolute" marginLeft={left} marginTop={top}>
      <Box position="absolute">
        <Lines lines={Array(panel.height).fill(' '.repeat(panel.width))} />
      </Box>
      <Panel {...panel} focused />
    </Box>
  );
}

/** A floating panel in the middle of `within`, and no larger than that. */
export function Dialog({ within, ...panel }: PanelProps & { within: Size }): ReactElement {
  const width = Math.min(panel.width, within.width);
  const height = Math.min(panel.height, within.height);
  const corner = { left: (within.width - width) >> 1, top: (within.height - height) >> 1 };
  return <FloatingPanel {...panel} {...corner} width={width} height={height} />;
}
