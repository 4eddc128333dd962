import type { Form, FormName, Forms } from '@shared/api/forms';
import { api, host } from './service.svelte';

// A plain `http:` page has no `randomUUID`.
const windowId = crypto.getRandomValues(new Uint32Array(4)).join('-');
let saved: Forms = {};
/** Each gives one form's owner the fields that are meant for it. */
const fillers: ((forms: Forms) => void)[] = [];
let hasSwitched = false;

host.onEvent((event) => {
  // The page is about to load anew, and what it holds belongs to the other library.
  hasSwitched ||= event.type === 'library-switched';
  if (event.type !== 'forms-changed' || event.windowId === windowId) return;
  for (const name of Object.keys(event.changes) as FormName[])
    saved = { ...saved, [name]: { ...saved[name], ...event.changes[name] } };
  for (const fill of fillers) fill(event.changes);
});

/** Awaited before anything is drawn, and again after an import, which may bring forms along. */
export async function loadForms(): Promise<void> {
  saved = await api.forms.load();
  for (const fill of fillers) fill(saved);
}

/** Gives reactive fields of `owner` the values that the library keeps for them, and from then on saves each change. */
export function keepFields<Name extends FormName>(
  name: Name,
  owner: Form<Name>,
  fields: readonly (keyof Form<Name>)[],
): void {
  const known: Partial<Record<keyof Form<Name>, string>> = {};
  const fill = (forms: Forms): void => {
    Object.assign(owner, forms[name]);
    for (const field of fields)
      if (!(field in known) || field in (forms[name] ?? {})) known[field] = JSON.stringify(owner[field]);
  };
  fill(saved);
  fillers.push(fill);
  $effect.root(() => {
    for (const field of fields)
      $effect(() => {
        const text = JSON.stringify(owner[field]);
        if (text === known[field] || hasSwitched) return;
        known[field] = text;
        void api.forms.save({ [name]: { [field]: owner[field] } }, windowId);
      });
  });
}

/** A form that is nothing but its fields. */
export function keptForm<Name extends FormName>(name: Name, defaults: Form<Name>): Form<Name> {
  const form = $state(defaults);
  keepFields(name, form, Object.keys(defaults) as (keyof Form<Name>)[]);
  return form;
}
