<script lang="ts">
  import type { JtagView } from '@shared/api/jtag';
  import { openFpgaLoaderCommand, openocdCommand } from '@shared/routes/jtag/cable/client-commands';
  import { CABLE_HOST, NO_CABLE_IN_BROWSER } from '@shared/routes/jtag/cable/protocol';
  import ShellCommand from '../../components/ShellCommand.svelte';
  import { api, host } from '../../state/service.svelte';
  import { jtag } from './jtag.svelte';

  const { view }: { view: JtagView } = $props();
  const { ports, driver, taps } = $derived(view);
  const selected = $derived(taps.at(jtag.index));
  const idcodes = $derived(taps.map(({ device }) => device.part.idcode));
</script>

{#snippet client(tool: string, protocol: string, port: number, command: string)}
  <div class="client" role="group" aria-label="{tool} command">
    <div title="{protocol}, {CABLE_HOST}:{port}">
      <b>{tool}</b>
      <div class="small muted">{protocol}</div>
    </div>
    <ShellCommand {command} />
  </div>
{/snippet}

<section aria-label="Virtual cable">
  <div class="toolbar slim">
    <label class="row">
      <input
        type="checkbox"
        role="switch"
        checked={ports !== null}
        disabled={Boolean(host.oneFile)}
        onchange={({ currentTarget }) => api.jtag.setCable(currentTarget.checked)}
      />
      <b>Virtual cable</b>
    </label>
    <span class="grow clip small muted">
      {#if ports && selected}Each command plays FILE.svf on {selected.device.name}.{/if}
    </span>
    <span class="tag" class:good={ports}>
      {driver?.kind === 'client'
        ? 'client connected'
        : ports
          ? 'listening'
          : host.oneFile
            ? 'not in a browser'
            : 'off'}
    </span>
  </div>
  <div class="stack padded">
    {#if ports?.bitbang && ports.xvc}
      {@const { bitbang, xvc } = ports}
      {@render client('OpenOCD', 'remote_bitbang', bitbang, openocdCommand(bitbang, idcodes, jtag.index))}
      {@render client('openFPGALoader', 'XVC', xvc, openFpgaLoaderCommand(xvc, idcodes, jtag.index))}
    {:else if host.oneFile}
      <p class="muted">{NO_CABLE_IN_BROWSER}</p>
    {:else}
      <p class="muted">
        Switch it on to let OpenOCD or openFPGALoader program the bench's chain, as through a real cable. Any
        program on this computer can then connect, one at a time. Its work enters the history when it leaves.
      </p>
    {/if}
  </div>
</section>

<style>
  section {
    flex: none;
    border-bottom: 1px solid var(--line);
  }
  .stack {
    gap: 4px;
  }
  .client {
    display: grid;
    grid-template-columns: 116px minmax(0, 1fr);
    align-items: center;
  }
  b {
    font-weight: 600;
    white-space: nowrap;
  }
</style>
