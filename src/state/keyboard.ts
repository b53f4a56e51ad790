import { type Action, bind, type Outcome, type Widget } from '../terminal/bindings.js';
import type { Key } from '../terminal/keys.js';
import type { App } from './app.js';
import type { Command } from './screen.js';

export const CLOSE: Command = {
  title: 'Go back',
  keys: ['escape'],
  footer: 'back',
  when: (app) => app.screen.kind !== 'tab',
  run: (app) => app.close(),
};

/** What the keys do just now, in the order in which they are offered a key. */
export interface Actions {
  widget: Action[];
  screen: Action[];
  everywhere: Action[];
}

export function focusedWidget(app: App): Widget | null {
  return app.screen.focus?.(app) ?? null;
}

function currentActions(app: App): Actions {
  const { screen, catalog } = app;
  const everywhere = catalog.commands.filter((command) => screen.kind !== 'dialog' || command.inDialogs);
  return {
    widget: focusedWidget(app)?.actions() ?? [],
    screen: bind([...screen.commands, CLOSE], app),
    everywhere: bind(everywhere, app),
  };
}

/** The same for lists of keys: each action keeps only the keys that no earlier one takes from it. */
export function reachableActions(app: App): Actions {
  const focused = focusedWidget(app);
  const taken = new Set<string>();
  const isFree = (name: string): boolean =>
    !taken.has(name) && !(name.length === 1 && focused?.takes?.({ name, text: name }));
  const reachable = (actions: Action[]): Action[] =>
    actions.map((action) => {
      const keys = action.keys.filter(isFree);
      for (const key of keys) taken.add(key);
      return { ...action, keys };
    });
  const { widget, screen, everywhere } = currentActions(app);
  return { widget: reachable(widget), screen: reachable(screen), everywhere: reachable(everywhere) };
}

export function perform(app: App, action: Action, key?: string): Outcome {
  return action.disabled ? app.say(action.disabled, 'warning') : action.run(key);
}

function dispatch(app: App, key: Key): Outcome {
  const widget = focusedWidget(app);
  if (widget?.takes?.(key)) return widget.type?.(key);
  const hasKey = (action: Action): boolean => action.keys.includes(key.name);
  const own = widget?.actions().find(hasKey);
  if (own) return perform(app, own, key.name);

  const findCommand = (): Action | undefined => {
    const { screen, everywhere } = currentActions(app);
    return screen.find(hasKey) ?? everywhere.find(hasKey);
  };
  if (key.name === 'paste' && !findCommand())
    return app.say('There is nowhere to paste here: go to a table first.', 'warning');
  if (!findCommand()) return;
  // The edit in progress may be what enables the command, so it is looked up again afterwards.
  widget?.commit?.();
  const command = findCommand();
  if (command) return perform(app, command, key.name);
}

/** Hands keys over strictly in order. While a command's promise is pending, the keys after it wait. */
export class Keyboard {
  private readonly waiting: Key[] = [];
  private held: Promise<void> | null = null;

  constructor(private readonly app: App) {}

  press(key: Key): void {
    // Ctrl-C must get out even of a read that hangs.
    if (this.held && key.name === 'ctrl+c') this.interruptUnlessReleased(key);
    this.waiting.push(key);
    this.drain();
  }

  /** Runs work as a command's is run: errors become messages, and keys wait for it. */
  run(work: () => Outcome): void {
    const outcome = this.app.attempt(work);
    if (!outcome) return;
    const held: Promise<void> = Promise.all([this.held, outcome]).then(() => {
      if (this.held !== held) return;
      this.held = null;
      this.drain();
    });
    this.held = held;
  }

  /** Resolves once every key pressed so far has been dealt with. */
  async idle(): Promise<void> {
    while (this.held) await this.held;
  }

  private drain(): void {
    while (!this.held && !this.app.hasEnded) {
      const key = this.waiting.shift();
      if (!key) return;
      this.app.dismissMessage();
      this.run(() => dispatch(this.app, key));
    }
  }

  private interruptUnlessReleased(key: Key): void {
    const patienceMs = 1000;
    setTimeout(() => this.waiting.includes(key) && this.app.end('interrupted'), patienceMs).unref();
  }
}
