<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import Binary from '@lucide/svelte/icons/binary';
  import Cpu from '@lucide/svelte/icons/cpu';
  import Save from '@lucide/svelte/icons/save';
  import type { Attempt } from '@shared/api/practice';
  import type { ChosenFile } from '@shared/base/chosen-file';
  import { fitsFilter } from '@shared/formats/file-filters';
  import Button from '../../components/Button.svelte';
  import { saveAs } from '../../state/files';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';

  const { files }: { files: Attempt['files'] } = $props();

  async function openScript(file: ChosenFile): Promise<void> {
    const { ipCore } = await import('../ip-core/ip-core.svelte');
    await ipCore.openScript(file);
    shell.view = 'ip-core';
  }
</script>

<h3>Files</h3>
<ul class="stack" aria-label="Files">
  {#each files as file (file.id)}
    {@const { id, name, about } = file}
    <li>
      <div class="row">
        <span class="grow clip mono" title={file.path}>{name}</span>
        {#if fitsFilter(file, 'programmer', 'chain')}
          <Button
            kind="quiet"
            icon={Cpu}
            label="Use {name} in the Programmer"
            onclick={() => shell.useInProgrammer(file)}
          />
        {/if}
        {#if fitsFilter(file, 'programming')}
          <Button
            kind="quiet"
            icon={Binary}
            label="Open {name} in Memory"
            onclick={() => shell.openMemory({ subject: { kind: 'file', id } })}
          />
        {:else if fitsFilter(file, 'script')}
          <Button
            kind="quiet"
            icon={Activity}
            label="Open {name} in the script editor"
            onclick={() => openScript(file)}
          />
        {/if}
        <Button
          kind="quiet"
          icon={Save}
          label="Save {name}"
          onclick={async () => saveAs(await api.practice.file(name))}
        />
      </div>
      {#if about}<p class="small muted">{about}</p>{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    gap: 2px;
    margin-top: -4px;
  }
  .row {
    gap: 0;
  }
  p {
    margin-top: -4px;
  }
</style>
