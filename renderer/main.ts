import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import App from './shell/App.svelte';
import { loadForms } from './state/forms.svelte';
import { showError, showWait } from './state/notices.svelte';
import { practice } from './state/practice.svelte';
import { api, host } from './state/service.svelte';
import { pressButtonsOnce } from './state/single-press';

// Every call to the service may be refused. Rather than catch each one, the window shows whatever nobody caught.
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  showError(event.reason);
});

host.onEvent((event) => {
  if (event.type === 'library-wait') showWait(event.reason);
  else if (event.type === 'not-saved') showError(event.message);
});
pressButtonsOnce();

void api.library.confirmTyped();
void Promise.all([practice.connect(), loadForms().catch(showError)]).then(() =>
  mount(App, { target: document.body }),
);
