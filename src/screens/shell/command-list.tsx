import { Lines } from '../../components/lines.js';
import { List, type ListItem } from '../../components/list.js';
import { Dialog, inside } from '../../components/panel.js';
import { TextField } from '../../components/text-field.js';
import { style } from '../../components/theme.js';
import type { App } from '../../state/app.js';
import { currentActions } from '../../state/keyboard.js';
import type { Command, Screen } from '../../state/screen.js';
import { type Action, bind } from '../../terminal/bindings.js';
import { actionItem } from './menu.js';

/** Moving the cursor is no use from a list. */
const MOVEMENT = /^(shift\+)?(up|down|left|right|tab|pageup|pagedown|home|end|escape|enter)$/;

function everyAction(app: App): Action[] {
  const { widget, screen, everywhere } = currentActions(app);
  const onOtherTabs = app.catalog.tabs
    .filter((tab) => tab !== app.screen)
    .flatMap((tab) =>
      bind(tab.commands, app).map((action) => ({
        ...action,
        title: `${tab.title}: ${action.title}`,
        run: () => {
          app.showTab(tab.id);
          return action.run();
        },
      })),
    );
  return [...screen, ...everywhere, ...widget, ...onOtherTabs].filter(
    ({ keys }) => !MOVEMENT.test(keys[0] ?? ''),
  );
}

/** Items that hold every word typed; those that begin with the first word lead. */
function matching(items: readonly ListItem[], query: string): ListItem[] {
  const words = query.toLowerCase().trim().split(/\s+/);
  const rank = ({ label }: ListItem): number => (label.toLowerCase().startsWith(words[0]) ? 0 : 1);
  return items
    .filter(({ label, detail }) => words.every((word) => `${label} ${detail}`.toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}

function commandList(app: App): Screen {
  const items = everyAction(app).map((action) => actionItem(app, action));
  const query = new TextField('', () => list.moveTo(0));
  const list: List = new List(() => matching(items, query.text));
  return {
    title: 'Commands',
    kind: 'dialog',
    commands: [],
    focus: () => ({
      actions: () => [...list.actions(), ...query.actions()],
      takes: (key) => query.takes(key),
      type: (key) => query.type(key),
      hint: () => list.hint() ?? { text: 'Type a few letters of what you want to do.' },
    }),
    view: ({ width, height }) => {
      const size = { width: 74, height: Math.min(height, 30) };
      const room = inside(size);
      const found = list.lines({ ...room, height: room.height - 1 });
      return (
        <Dialog
          title="Commands"
          note={`${list.items().length} of ${items.length}`}
          within={{ width, height }}
          {...size}
        >
          <Lines lines={[style.accent(' Find: ') + query.line(room.width - 7), ...found]} />
        </Dialog>
      );
    },
  };
}

export const LIST_COMMANDS: Command = {
  title: 'Find a command',
  keys: ['ctrl+p', ':'],
  footer: 'commands',
  menu: 'Help',
  run: (app) => app.open(commandList(app)),
};
