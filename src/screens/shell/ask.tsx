import { Lines } from '../../components/lines.js';
import { List } from '../../components/list.js';
import { Dialog } from '../../components/panel.js';
import { wrap } from '../../components/text.js';
import type { App } from '../../state/app.js';
import type { Outcome } from '../../terminal/bindings.js';
import { keyLabel } from '../../terminal/keys.js';

export interface Answer {
  key: string;
  /** "Save and quit". The footer shows its first word. */
  label: string;
  run?(): Outcome;
}

const WIDTH = 64;

/**
 * Puts a question. Enter takes the first answer, so that one should lose nothing; Esc answers nothing.
 * What is to happen next goes in an answer's `run`, which is called once the dialog has closed.
 */
export function ask(app: App, title: string, question: string, answers: readonly Answer[]): void {
  const give = (answer: Answer): Outcome => {
    app.close();
    return answer.run?.();
  };
  const list = new List(() =>
    answers.map((answer) => ({
      label: answer.label,
      detail: keyLabel(answer.key),
      choose: () => give(answer),
    })),
  );
  app.open({
    title,
    kind: 'dialog',
    focus: () => list,
    commands: answers.map((answer) => ({
      title: answer.label,
      keys: [answer.key],
      footer: answer.label.split(/[ ,:]/)[0].toLowerCase(),
      run: () => give(answer),
    })),
    view: ({ width, height }) => {
      const text = wrap(question, WIDTH - 4).slice(0, height - answers.length - 3);
      const lines = [
        ...text.map((line) => ` ${line}`),
        '',
        ...list.lines({ width: WIDTH - 2, height: answers.length }),
      ];
      return (
        <Dialog title={title} within={{ width, height }} width={WIDTH} height={lines.length + 2}>
          <Lines lines={lines} />
        </Dialog>
      );
    },
  });
}
