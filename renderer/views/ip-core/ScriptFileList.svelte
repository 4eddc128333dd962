<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { chooseFiles } from '../../state/files';
  import { scriptFiles } from './script-files.svelte';

  async function add(): Promise<void> {
    for (const file of await chooseFiles('programming')) scriptFiles.add(file);
  }
</script>

<div class="files row wrap small scroll" role="group" aria-label="Files of the script">
  <button class="plain link" onclick={add}>Add File…</button>
  {#each scriptFiles.added as file (file.id)}
    <span class="tag row">
      <span class="clip" title={file.path ?? file.name}>{file.name}</span>
      <button class="plain row" aria-label="Remove {file.name}" onclick={() => scriptFiles.remove(file)}>
        <X size={12} />
      </button>
    </span>
  {:else}
    <span class="muted grow clip">for “write ADDRESS file NAME”</span>
  {/each}
</div>

<style>
  .files {
    flex: none;
    gap: 2px 6px;
    max-height: 48px;
    padding: 2px 8px;
    border-top: 1px solid var(--line);
  }
  .tag {
    gap: 3px;
    max-width: 100%;
    color: var(--text);
  }
</style>
