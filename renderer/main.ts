import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { mount, unmount } from 'svelte';
import App from './shell/App.svelte';
import { loadForms } from './state/forms.svelte';
import { showError, showWait } from './state/notices.svelte';
import { practice } from './state/practice.svelte';
import { api, host } from './state/service.svelte';
import { pressButtonsOnce } from './state/single-press';
import StartScreen from './views/storage/StartScreen.svelte';

// Every call to the service may be refused. Rather than catch each one, the window shows whatever nobody caught.
window.addEventListener(
  'unhandledrejection',
  (event) => {
    event.preventDefault();
    showError(event.reason);
  },
  { signal: host.ended },
);

host.onEvent((event) => {
  if (event.type === 'library-wait') showWait(event.reason);
  else if (event.type === 'not-saved') showError(event.message);
});
pressButtonsOnce(host.ended);

async function start(): Promise<void> {
  const target = document.body;
  const screen = host.oneFile && mount(StartScreen, { target, props: { service: host.oneFile } });
  await host.oneFile?.untilOpen();
  void api.library.confirmTyped();
  await Promise.all([practice.connect(), loadForms().catch(showError)]);
  const app = mount(App, { target });
  if (screen) void unmount(screen);
  host.ended.onabort = () => void unmount(app);
}

void start();
