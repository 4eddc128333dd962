import type { Form, FormName, Forms } from '@shared/api/forms';
import { api, host } from './service.svelte';

let saved: Forms = {};
/** Each gives one form's owner what the library holds. */
const fillers: (() => void)[] = [];
let hasSwitched = false;

// The page is about to load anew, and what it holds belongs to the other library.
host.onEvent(({ type }) => (hasSwitched ||= type === 'library-switched'));

/** Awaited before anything is drawn, and again after an import, which may bring forms along. */
export async function loadForms(): Promise<void> {
  saved = await api.forms.load();
  for (const fill of fillers) fill();
}

/** Gives reactive fields of `owner` the values that the library keeps for them, and from then on saves each change. */
export function keepFields<Name extends FormName>(
  name: Name,
  owner: Form<Name>,
  fields: readonly (keyof Form<Name>)[],
): void {
  const known: Partial<Record<keyof Form<Name>, string>> = {};
  const fill = (): void => {
    Object.assign(owner, saved[name]);
    for (const field of fields) known[field] = JSON.stringify(owner[field]);
  };
  fill();
  fillers.push(fill);
  $effect.root(() => {
    for (const field of fields)
      $effect(() => {
        const text = JSON.stringify(owner[field]);
        if (text === known[field] || hasSwitched) return;
        known[field] = text;
        void api.forms.save({ [name]: { [field]: owner[field] } });
      });
  });
}

/** A form that is nothing but its fields. */
export function keptForm<Name extends FormName>(name: Name, defaults: Form<Name>): Form<Name> {
  const form = $state(defaults);
  keepFields(name, form, Object.keys(defaults) as (keyof Form<Name>)[]);
  return form;
}
