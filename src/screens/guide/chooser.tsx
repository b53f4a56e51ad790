import { Box } from 'ink';
import type { ReactElement } from 'react';
import { Lines } from '../../components/lines.js';
import type { List, ListItem } from '../../components/list.js';
import { inside, Panel } from '../../components/panel.js';
import type { Size } from '../../terminal/terminal.js';
import { isRoomy } from '../tables/sizes.js';

export interface Choice extends ListItem {
  /** What choosing it means, as lines of this width. */
  explain(width: number): string[];
}

const LEAST_EXPLANATION_HEIGHT = 7;

/** A list, and beside or under it the explanation of the item under the cursor. */
export function Chooser({
  title,
  list,
  ...size
}: Size & { title: string; list: List<Choice> }): ReactElement {
  const { width, height } = size;
  const count = list.items().length;
  const listed = isRoomy(size)
    ? { width: Math.round(0.48 * width), height }
    : { width, height: Math.min(count + 2, height - LEAST_EXPLANATION_HEIGHT) };
  const rest = isRoomy(size)
    ? { width: width - listed.width, height }
    : { width, height: height - listed.height };
  return (
    <Box flexDirection={isRoomy(size) ? 'row' : 'column'}>
      <Panel title={title} note={`${list.index + 1} of ${count}`} focused {...listed}>
        <Lines lines={list.lines(inside(listed))} />
      </Panel>
      <Panel title={list.current?.label ?? ''} {...rest}>
        <Lines lines={list.current?.explain(inside(rest).width).slice(0, inside(rest).height) ?? []} />
      </Panel>
    </Box>
  );
}
