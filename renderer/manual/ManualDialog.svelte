<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import { PAGES } from './pages';
  import PageText from './PageText.svelte';

  /** A `place` is the path of a page, with or without `#anchor`. */
  const { place: opening, onclose }: { place: string; onclose: () => void } = $props();
  let place = $derived(opening);
  const [path, anchor] = $derived(place.split('#'));
  const page = $derived(PAGES.find((candidate) => candidate.path === path) ?? PAGES[0]);
</script>

<Dialog title="Manual" width={1120} {onclose}>
  <div class="columns">
    <nav class="scroll" aria-label="Contents">
      {#each PAGES as each (each.path)}
        {@const isOpen = each === page}
        <button
          class="choice"
          class:selected={isOpen}
          aria-current={isOpen ? 'page' : undefined}
          onclick={() => (place = each.path)}
        >
          {each.title}
        </button>
        {#each isOpen ? each.sections : [] as section, index (index)}
          <button class="choice section small" onclick={() => (place = `${each.path}#${section.anchor}`)}>
            {section.title}
          </button>
        {/each}
      {/each}
    </nav>
    <PageText {page} {anchor} onopen={(linked) => (place = linked)} />
  </div>
</Dialog>

<style>
  .columns {
    display: flex;
    height: calc(88vh - 112px);
  }
  nav {
    flex: none;
    width: 230px;
    padding-right: 8px;
    border-right: 1px solid var(--line);
  }
  .section {
    padding: 2px 10px 2px 24px;
  }
</style>
