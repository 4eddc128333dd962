import { App } from '../ui/app';
import { longestStall, untilShown } from './stalls';

export default async function* () {
  const app = new App();
  await app.launch();
  const { keyboard } = app.page;
  // The window is still loading its other parts just after it shows.
  await app.page.waitForTimeout(1000);
  yield await longestStall('Longest stall in opening the command palette', app, async () => {
    await keyboard.press('ControlOrMeta+K');
    await untilShown(app, 'dialog [role=listbox]', 'Command line');
  });
  yield await longestStall('Longest stall in searching the manual', app, () =>
    keyboard.type('erase the device and blank-check it', { delay: 60 }),
  );
  await app.dispose();
}
