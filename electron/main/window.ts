import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen, type WebContents } from 'electron';
import type { SettingsStore } from '../library/settings-store';
import { WINDOW_ICON, PRELOAD_SCRIPT, RENDERER_FOLDER } from '../platform/node/places';
import { isOwnFile } from './own-file';

const DEFAULT_SIZE = { width: 1366, height: 860, maximized: false };
const LONGEST_HIDDEN_MS = 2000;

/** The page is the app's own and never goes anywhere else. It may load itself anew. */
function harden(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event, url) => url === contents.getURL() || event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  // To a page that is loaded from a file, the content security policy's 'self' is every file on the machine.
  contents.session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: url.startsWith('file:') && !isOwnFile(url) }),
  );
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  contents.session.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)));
  contents.session.setPermissionCheckHandler((_, permission) => isAllowed(permission));
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Under Wayland a hidden window may never be painted, and then `ready-to-show` does not come. */
function showOnce(window: BrowserWindow, isMaximized: boolean): void {
  let isShown = false;
  function show(): void {
    if (isShown || window.isDestroyed()) return;
    isShown = true;
    // This shows the window too, but without the focus.
    if (isMaximized) window.maximize();
    window.show();
  }
  window.once('ready-to-show', show);
  window.webContents.once('did-finish-load', show);
  setTimeout(show, LONGEST_HIDDEN_MS);
}

export function openWindow(settings: SettingsStore): BrowserWindow {
  const size = settings.get('windowSize') ?? DEFAULT_SIZE;
  const { workAreaSize } = screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    width: Math.min(size.width, workAreaSize.width),
    height: Math.min(size.height, workAreaSize.height),
    minWidth: 1024,
    minHeight: 600,
    show: false,
    // A packaged app gets its icon from the desktop.
    ...(!app.isPackaged && { icon: WINDOW_ICON }),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f3f4f6',
    webPreferences: {
      preload: PRELOAD_SCRIPT,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  harden(window.webContents);
  showOnce(window, size.maximized);
  window.on('close', () => {
    const { width, height } = window.getNormalBounds();
    try {
      settings.set('windowSize', { width, height, maximized: window.isMaximized() });
    } catch (error) {
      // A locked or full library is no reason to keep the window open.
      console.warn(error);
    }
  });

  const developmentUrl = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
  void (developmentUrl
    ? window.loadURL(developmentUrl)
    : window.loadFile(join(RENDERER_FOLDER, 'index.html')));
  return window;
}
