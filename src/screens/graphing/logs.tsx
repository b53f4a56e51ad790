import { Box } from 'ink';
import type { ReactElement } from 'react';
import { Lines } from '../../components/lines.js';
import { Pager } from '../../components/pager.js';
import { inside, Panel } from '../../components/panel.js';
import { wrap } from '../../components/text.js';
import { style } from '../../components/theme.js';
import type { App } from '../../state/app.js';
import { fitSession } from '../../state/fitting/session.js';
import { type Command, type Screen, screenState, type ViewProps } from '../../state/screen.js';

type Log = 'solver' | 'app';
type Entries = readonly { number: number; text: string }[];

const TITLES: Record<Log, string> = { solver: 'Solver log', app: 'Messages' };

const stateOf = screenState(() => ({ focus: 'solver' as Log, solver: new Pager(), app: new Pager() }));

function entriesOf(app: App, log: Log): Entries {
  return log === 'app' ? app.messages : fitSession(app).log;
}

function numberedLines(entries: Entries, width: number): string[] {
  const gutter = String(entries.at(-1)?.number ?? '').length + 1;
  if (entries.length === 0) return [style.faint(' Nothing yet.')];
  return entries.flatMap(({ number, text }) =>
    wrap(text, width - gutter - 1).map(
      (line, index) => `${style.faint((index === 0 ? String(number) : '').padStart(gutter))} ${line}`,
    ),
  );
}

/** The latest lines of a log. */
export function LogTail({ app, log, ...size }: ViewProps & { log: Log }): ReactElement {
  const { width, height } = inside(size);
  return (
    <Panel title={TITLES[log]} hotkey="L" {...size}>
      <Lines lines={numberedLines(entriesOf(app, log).slice(-height), width).slice(-height)} />
    </Panel>
  );
}

function LogPane({ app, log, ...size }: ViewProps & { log: Log }): ReactElement {
  const state = stateOf(app);
  const { width, height } = inside(size);
  const lines = state[log].window(numberedLines(entriesOf(app, log), width), height);
  return (
    <Panel title={TITLES[log]} note={state[log].position} focused={state.focus === log} {...size}>
      <Lines lines={lines} />
    </Panel>
  );
}

export const LOGS_PAGE: Screen = {
  title: 'Logs',
  kind: 'page',
  focus: (app) => stateOf(app)[stateOf(app).focus],
  commands: [
    {
      title: 'Go to the other log',
      keys: ['tab', 'w'],
      footer: 'other log',
      run: (app) => {
        stateOf(app).focus = stateOf(app).focus === 'app' ? 'solver' : 'app';
      },
    },
    {
      title: 'Copy the log',
      keys: ['y'],
      footer: 'copy',
      disabled: (app) => (entriesOf(app, stateOf(app).focus).length > 0 ? null : 'This log is empty.'),
      run: (app) =>
        app.copyCells(entriesOf(app, stateOf(app).focus).map(({ number, text }) => [number, text])),
    },
  ],
  view: ({ app, width, height }) => {
    const upper = Math.round(0.6 * height);
    return (
      <Box flexDirection="column">
        <LogPane app={app} log="solver" width={width} height={upper} />
        <LogPane app={app} log="app" width={width} height={height - upper} />
      </Box>
    );
  },
};

export const SHOW_LOGS: Command = {
  title: 'Logs of the solver and the app',
  keys: ['L'],
  menu: 'Fit',
  run: (app) => {
    // New pagers, as the old ones do not know how far the logs have grown.
    const { solver, app: messages } = Object.assign(stateOf(app), { solver: new Pager(), app: new Pager() });
    for (const pager of [solver, messages]) pager.scroll(Infinity);
    app.open(LOGS_PAGE);
  },
};
