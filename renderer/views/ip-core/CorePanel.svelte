<script lang="ts">
  import type { CoreView } from '@shared/api/ip-core';
  import { MODE_TITLES } from '@shared/chip/modes';
  import Tabs from '../../components/Tabs.svelte';
  import BootDiagram from './dual/BootDiagram.svelte';
  import DualRegisters from './dual/DualRegisters.svelte';
  import { CORES, ipCore } from './ip-core.svelte';
  import Registers from './Registers.svelte';

  const WHERE = `Generate the core in the mode "${MODE_TITLES['dual-compressed']}", or open an example of remote update. A compact part has no such mode.`;

  const { core }: { core: CoreView } = $props();
</script>

<section class="fill" aria-label="Registers">
  {#if core.dual}
    <div class="toolbar slim"><Tabs label="Core" options={CORES} bind:value={ipCore.shownCore} /></div>
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard scrolls it) -->
  <div class="grow fill scroll" tabindex={core.dual ? 0 : undefined}>
    {#if core.dual && ipCore.shownCore === 'Dual Configuration'}
      <BootDiagram dual={core.dual} />
      <DualRegisters dual={core.dual} clockMHz={core.setup.parameters.clockMHz} />
    {:else}
      <Registers {core} />
    {/if}
    {#if !core.dual}
      <p class="small muted clip" title={WHERE}>
        Dual Configuration core: set
        <button class="plain link" onclick={() => (ipCore.tab = 'Parameters')}>dual images</button>
      </p>
    {/if}
  </div>
</section>

<style>
  .toolbar {
    padding-inline: 4px;
  }
  p {
    flex: none;
    margin-top: auto;
    padding: 0 10px 2px;
  }
</style>
