<script lang="ts">
  import MoveLeft from '@lucide/svelte/icons/move-left';
  import MoveRight from '@lucide/svelte/icons/move-right';
  import type { Port } from '@shared/routes/avalon/ports';
  import { portLabel } from '../waveform/labels';

  const INTERFACE_TITLES = ['Clock and reset', 'Data port', 'Control port', 'Register port'];
  const PREFIXES = ['avmm_data', 'avmm_csr', 'avmm_rcv'];

  const { core, ports }: { core: string; ports: Port[] } = $props();
  const interfaceOf = ({ name }: Port): string =>
    INTERFACE_TITLES[PREFIXES.findIndex((prefix) => name.startsWith(prefix)) + 1];
  const titles = $derived(
    INTERFACE_TITLES.filter((title) => ports.some((port) => interfaceOf(port) === title)),
  );
</script>

<figure aria-label="Block diagram of {core}">
  <span></span>
  <strong class="block top">{core}</strong>
  {#each titles as title (title)}
    <ul aria-label={title}>
      {#each ports.filter((port) => interfaceOf(port) === title) as port (port.name)}
        {@const Arrow = port.direction === 'input' ? MoveRight : MoveLeft}
        <li class="row mono">
          {portLabel(port)}
          <span class={port.direction} role="img" aria-label={port.direction}>
            <Arrow size={20} strokeWidth={port.width > 1 ? 3 : 1.25} />
          </span>
        </li>
      {/each}
    </ul>
    <span class="block">{title}</span>
  {/each}
</figure>

<style>
  figure {
    display: grid;
    grid-template-columns: minmax(230px, max-content) minmax(0, 140px);
  }
  ul {
    padding-block: 8px;
  }
  li {
    justify-content: flex-end;
    height: 22px;
  }
  li span {
    display: flex;
    margin-right: -1px;
  }
  .output {
    color: var(--accent);
  }
  .block {
    display: grid;
    place-items: center;
    padding: 6px;
    border: 1px solid var(--accent);
    border-top: 0;
    background: var(--accent-wash);
    text-align: center;
  }
  .top {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
