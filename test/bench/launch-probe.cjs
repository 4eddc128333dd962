// Run by Electron: starts the given app, or else an empty window, and prints a line once the awaited element is drawn.
const { app, BrowserWindow } = require('electron');

const { PROBE_APP, PROBE_PAGE, PROBE_SELECTOR } = process.env;

const UNTIL_DRAWN = `new Promise((resolve) => {
  const look = () => document.querySelector(${JSON.stringify(PROBE_SELECTOR)}) && requestAnimationFrame(() => setTimeout(resolve));
  if (!look()) new MutationObserver(look).observe(document, { childList: true, subtree: true });
})`;

app.on('browser-window-created', (_, window) => {
  const shown = new Promise((resolve) => window.once('show', resolve));
  window.webContents.once('dom-ready', async () => {
    await Promise.all([shown, window.webContents.mainFrame.executeJavaScript(UNTIL_DRAWN)]);
    console.log('drawn');
    app.quit();
  });
});

if (PROBE_APP) require(PROBE_APP);
else
  app.whenReady().then(() => {
    const window = new BrowserWindow({ width: 1366, height: 860, show: false });
    window.once('ready-to-show', () => window.show());
    window.loadFile(PROBE_PAGE);
  });
