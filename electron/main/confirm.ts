import { BrowserWindow, dialog, type MessageBoxOptions } from 'electron';
import { duringBlockingDialog, duringDialog } from './native-dialogs';

interface Question {
  message: string;
  detail: string;
  /** The answer that changes nothing. Enter and Esc both give it. */
  no: string;
  yes: string;
}

const YES = 1;

function optionsOf({ message, detail, no, yes }: Question): MessageBoxOptions {
  return { type: 'warning', message, detail, buttons: [no, yes], defaultId: 0, cancelId: 0 };
}

/** Asks in a native box, which works without the page, and even before there is a window. All else waits for it. */
export function confirms(question: Question): boolean {
  const options = optionsOf(question);
  const window = BrowserWindow.getAllWindows().at(0);
  const answer = duringBlockingDialog(() =>
    window ? dialog.showMessageBoxSync(window, options) : dialog.showMessageBoxSync(options),
  );
  return answer === YES;
}

/** The same box, while the process goes on with its work. */
export async function confirmsMeanwhile(window: BrowserWindow, question: Question): Promise<boolean> {
  return (await duringDialog(() => dialog.showMessageBox(window, optionsOf(question)))).response === YES;
}
