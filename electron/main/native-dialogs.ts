// Every native dialog is shown through here, so that the menu and the keys can wait for it.

import { dialog } from 'electron';

let openDialogs = 0;

export const isNativeDialogOpen = (): boolean => openDialogs > 0;

export async function duringDialog<Answer>(show: () => Promise<Answer>): Promise<Answer> {
  openDialogs++;
  try {
    return await show();
  } finally {
    openDialogs--;
  }
}

/** The system goes on delivering events while such a dialog blocks its caller. */
export function duringBlockingDialog<Answer>(show: () => Answer): Answer {
  openDialogs++;
  try {
    return show();
  } finally {
    openDialogs--;
  }
}

export function showError(title: string, detail: string): void {
  duringBlockingDialog(() => dialog.showErrorBox(title, detail));
}
