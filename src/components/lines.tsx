import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { wrap } from './text.js';
import { style } from './theme.js';

/** Ready-made lines, one under the other. They should fit already: see `clip`, `pad` and `wrap`. */
export function Lines({ lines }: { lines: readonly string[] }): ReactElement {
  return (
    <Box flexDirection="column" flexShrink={0}>
      {lines.map((line, row) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a line is known by its place
        <Text key={row} wrap="truncate">
          {line || ' '}
        </Text>
      ))}
    </Box>
  );
}

/** Text wrapped to the width, with a margin of one cell on either side. */
export function paragraph(text: string, width: number, paint = style.plain): string[] {
  return wrap(text, width - 2).map((line) => ` ${paint(line)}`);
}
