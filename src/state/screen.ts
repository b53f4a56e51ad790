// A screen is a value: its commands, the widget that has the keyboard, and a view. Views only draw. Whatever
// a key reads or changes lives in the project or in `screenState`, never in React, and the whole app is drawn
// again after every key, edit and `app.refresh()`. screens/fitting/ is a full example; screens/catalog.ts is
// where screens and commands are listed.
import type { ReactElement } from 'react';
import type { Binding, Widget } from '../terminal/bindings.js';
import type { Size } from '../terminal/terminal.js';
import type { App } from './app.js';

export const MENUS = ['File', 'Edit', 'Fit', 'Tools', 'Options', 'Help'] as const;

export interface Command extends Binding<App> {
  /** For commands that work everywhere: the menu that lists it. */
  menu?: (typeof MENUS)[number];
  /** For commands that work everywhere: it does so even while a dialog is open. */
  inDialogs?: boolean;
}

/** The size is the room between the menu bar and the status line: 80×21 at the least. */
export interface ViewProps extends Size {
  app: App;
}

export interface Screen {
  title: string;
  /**
   * A `tab` is one of the three in the top bar. `app.open` puts a `page` in its place, or a `dialog` over it,
   * and Esc closes either. Only under a dialog are the commands that work everywhere switched off.
   */
  kind: 'tab' | 'page' | 'dialog';
  /** A key goes first to the focused widget, then to these, then to the commands that work everywhere. */
  commands: readonly Command[];
  focus?(app: App): Widget | null;
  /** Draws within its size. A dialog's view returns a `<Dialog>`. */
  view(props: ViewProps): ReactElement;
}

export interface Tab extends Screen {
  kind: 'tab';
  id: 'graphing' | 'fitting' | 'simulation';
  /** They show the tab from anywhere. */
  keys: readonly string[];
  /** Called when another tab takes its place. */
  leave?(app: App): void;
}

export interface Catalog {
  tabs: readonly Tab[];
  /** Here so that the commands that open it need not import it, as it imports them. */
  guide: Screen;
  /** The commands that work everywhere. */
  commands: readonly Command[];
}

/**
 * Declares state that is not part of the project: widgets, focus, a running job. The function returned gives
 * the app's one instance, made on first use. Opening another project disposes of it, and it is made anew.
 */
export function screenState<State>(
  create: (app: App) => State,
  dispose?: (state: State) => void,
): (app: App) => State {
  const states = new WeakMap<App, State>();
  return (app) => {
    if (!states.has(app)) {
      const state = create(app);
      states.set(app, state);
      app.onUnload(() => {
        states.delete(app);
        dispose?.(state);
      });
    }
    return states.get(app) as State;
  };
}
