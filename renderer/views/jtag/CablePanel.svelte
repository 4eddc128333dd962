<script lang="ts">
  import type { JtagView } from '@shared/api/jtag';
  import { openFpgaLoaderCommand, openocdCommand } from '@shared/routes/jtag/cable/client-commands';
  import { CABLE_HOST } from '@shared/routes/jtag/cable/protocol';
  import ShellCommand from '../../components/ShellCommand.svelte';
  import { api } from '../../state/service.svelte';

  const { view }: { view: JtagView } = $props();
  const { ports, driver, taps } = $derived(view);
  const idcodes = $derived(taps.map(({ device }) => device.part.idcode));
</script>

{#snippet client(tool: string, protocol: string, port: number, command: string)}
  <div role="group" aria-label="{tool} command">
    <div class="row">
      <b>{tool}</b>
      <span class="small muted grow clip" title="{protocol}, {CABLE_HOST}:{port}">
        {protocol}, {CABLE_HOST}:{port}
      </span>
    </div>
    <ShellCommand {command} isCut />
  </div>
{/snippet}

<section class="fill" aria-label="Virtual cable">
  <div class="toolbar slim">
    <label class="row grow">
      <input
        type="checkbox"
        role="switch"
        checked={ports !== null}
        onchange={({ currentTarget }) => api.jtag.setCable(currentTarget.checked)}
      />
      <b>Virtual cable</b>
    </label>
    <span class="tag" class:good={ports}>
      {driver?.kind === 'client' ? 'client connected' : ports ? 'listening' : 'off'}
    </span>
  </div>
  <div class="grow scroll stack padded">
    {#if ports?.bitbang && ports.xvc}
      {@render client('OpenOCD', 'remote_bitbang', ports.bitbang, openocdCommand(ports.bitbang, idcodes))}
      {@render client('openFPGALoader', 'XVC', ports.xvc, openFpgaLoaderCommand(ports.xvc))}
    {:else}
      <p class="muted">
        Switch it on to let OpenOCD or openFPGALoader program the bench's chain, as through a real cable.
      </p>
      <p class="muted">
        Any program on this computer can then connect, one at a time. Its work enters the history when it
        leaves.
      </p>
    {/if}
  </div>
</section>

<style>
  b {
    font-weight: 600;
    white-space: nowrap;
  }
</style>
