<script lang="ts">
  import { Menubar } from 'bits-ui';
  import { MENUS, commandsOf } from '@shared/api/commands';
  import { refusalOf, runCommand, shortcutLabel } from '../state/commands.svelte';
  import { host } from '../state/service.svelte';
  import { storage } from '../state/storage.svelte';
  import StorageButton from '../views/storage/StorageButton.svelte';
</script>

<!-- A browser has no native menu to offer. -->
<header class="row">
  <Menubar.Root class="menu-bar">
    {#each MENUS as menu (menu)}
      <Menubar.Menu>
        <Menubar.Trigger class="plain menu-title">{menu}</Menubar.Trigger>
        <Menubar.Content class="menu" align="start">
          {#each commandsOf(menu) as { id, label, shortcut, startsGroup } (id)}
            {#if startsGroup}<Menubar.Separator class="menu-separator" />{/if}
            <Menubar.Item
              class={['menu-item', { muted: refusalOf(id) }]}
              title={refusalOf(id)}
              onSelect={() => runCommand(id)}
            >
              {label}<span class="muted small">{shortcutLabel(shortcut ?? '')}</span>
            </Menubar.Item>
          {/each}
        </Menubar.Content>
      </Menubar.Menu>
    {/each}
  </Menubar.Root>
  {#if host.oneFile && storage.state}<StorageButton service={host.oneFile} stored={storage.state} />{/if}
</header>

<style>
  header {
    flex: none;
    padding: 1px 4px;
    border-bottom: 1px solid var(--strong-line);
  }
  header :global {
    .menu-bar {
      display: flex;
    }
    .menu-title,
    .menu-item {
      padding: 3px 9px;
      border-radius: var(--radius);
    }
    .menu-title:hover,
    .menu-title[data-state='open'],
    .menu-item[data-highlighted] {
      outline: none;
      background: var(--hover);
    }
    .menu {
      z-index: 10;
      padding: 4px;
      border: 1px solid var(--strong-line);
      border-radius: var(--radius);
      outline: none;
      background: var(--raised);
      box-shadow: var(--shadow);
    }
    .menu-item {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 28px;
      cursor: default;
    }
    .menu-separator {
      margin: 4px 0;
      border-top: 1px solid var(--line);
    }
  }
</style>
