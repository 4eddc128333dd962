<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import Search from '@lucide/svelte/icons/search';
  import { COMMANDS } from '@shared/api/commands';
  import Button from '../components/Button.svelte';
  import { runCommand, shortcutLabel } from '../state/commands.svelte';
  import { shell } from '../state/shell.svelte';
  import BenchPanel from '../views/bench/BenchPanel.svelte';
  import { VIEWS } from './views';
</script>

<aside class="scroll" aria-label="Views and bench">
  <nav aria-label="Views">
    {#each VIEWS as { name, title, icon: Icon } (name)}
      <button
        class="plain row"
        aria-current={shell.view === name ? 'page' : undefined}
        onclick={() => (shell.view = name)}
      >
        <Icon size={16} />{title}
      </button>
    {/each}
    <div class="help row">
      <Button kind="quiet" icon={BookOpen} onclick={() => runCommand('help-on-view')}>Manual</Button>
      <Button
        kind="quiet"
        icon={Search}
        label="Command palette ({shortcutLabel(COMMANDS['command-palette'].shortcut)})"
        onclick={() => runCommand('command-palette')}
      />
    </div>
  </nav>
  <BenchPanel />
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    justify-content: space-between;
    width: 148px;
    border-right: 1px solid var(--strong-line);
  }
  nav {
    display: grid;
    gap: 2px;
    padding: 6px;
  }
  .help {
    justify-content: space-between;
    padding: 3px 0 0 3px;
    border-top: 1px solid var(--line);
    color: var(--muted);
  }
  button {
    height: 28px;
    padding: 0 8px;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 500;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current] {
    background: var(--accent-wash);
    color: var(--accent);
    font-weight: 650;
  }
</style>
