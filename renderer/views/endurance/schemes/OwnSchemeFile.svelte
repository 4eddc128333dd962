<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { utf8Of } from '@shared/base/bytes';
  import type { ChosenFile } from '@shared/base/chosen-file';
  import example from '../../../../examples/my-scheme.mjs?raw';
  import Button from '../../../components/Button.svelte';
  import { chooseFile, saveAs } from '../../../state/files';
  import { shell } from '../../../state/shell.svelte';
  import { settings } from './settings.svelte';
  import { sweeps } from './sweeps.svelte';

  function use(file: ChosenFile | undefined): void {
    if (file) sweeps.useOwn(file);
  }

  $effect(() => {
    shell.dropHandlers.endurance = (files) => use(files.at(0));
    return () => delete shell.dropHandlers.endurance;
  });
</script>

{#if settings.own}
  <div class="row">
    <span class="grow clip mono">{settings.own.name}</span>
    <Button kind="quiet" icon={X} label="Remove {settings.own.name}" onclick={() => sweeps.useOwn(null)} />
  </div>
  <p class="muted">This is a copy. After you edit the file, choose it again.</p>
{:else}
  <p class="muted">
    Save the example, edit it, and choose it here. It runs without access to your library or the network.
  </p>
{/if}
<div class="row">
  <Button key="open" onclick={async () => use(await chooseFile('scheme'))}>Choose Scheme…</Button>
  <Button onclick={() => saveAs({ name: 'my-scheme.mjs', bytes: utf8Of(example) })}>Save Example…</Button>
</div>
