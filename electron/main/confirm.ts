import { BrowserWindow, dialog } from 'electron';

interface Question {
  message: string;
  detail: string;
  /** The answer that changes nothing. Enter and Esc both give it. */
  no: string;
  yes: string;
}

/** Asks in a native box, which works without the page, and even before there is a window. */
export function confirms({ message, detail, no, yes }: Question): boolean {
  const options = {
    type: 'warning' as const,
    message,
    detail,
    buttons: [no, yes],
    defaultId: 0,
    cancelId: 0,
  };
  const window = BrowserWindow.getAllWindows().at(0);
  return (window ? dialog.showMessageBoxSync(window, options) : dialog.showMessageBoxSync(options)) === 1;
}
