<script lang="ts">
  import { tick } from 'svelte';
  import { pageHtml } from './page-html';
  import type { ManualPage } from './pages';

  const { page, anchor, onopen }: { page: ManualPage; anchor?: string; onopen: (place: string) => void } =
    $props();
  let article: HTMLElement;

  // Nothing has a place or can take the focus until the dialog has opened.
  $effect(() => {
    void [page, anchor];
    void tick().then(reveal);
  });

  function reveal(): void {
    const headings = [...article.querySelectorAll<HTMLElement>('[data-anchor]')];
    article.scrollTop = headings.find(({ dataset }) => dataset.anchor === anchor)?.offsetTop ?? 0;
    article.focus();
  }

  function onclick(event: MouseEvent): void {
    const place = (event.target as HTMLElement).closest('a')?.dataset.place;
    if (place === undefined) return;
    event.preventDefault();
    onopen(place);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions (the keyboard scrolls it, and the clicks are those of its links) -->
<article class="grow scroll" tabindex="0" aria-label={page.title} bind:this={article} {onclick}>
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- The project's own pages, with any markup in them escaped. -->
  {@html pageHtml(page)}
</article>

<style>
  article {
    position: relative;
    padding: 4px 24px 24px;
    line-height: 20px;
    overflow-wrap: break-word;
  }
  article :global {
    :is(p, ul, ol, pre, table) {
      margin: 10px 0;
    }
    h2 {
      padding-top: 8px;
      font-size: 20px;
    }
    :is(h3, h4) {
      padding-top: 14px;
      font-size: 15px;
    }
    :is(ul, ol) {
      padding-left: 22px;
      list-style: revert;
    }
    pre {
      padding: 8px 10px;
      border-radius: var(--radius);
      background: var(--chrome);
      line-height: 17px;
      white-space: pre-wrap;
    }
    img {
      max-width: 100%;
    }
    table {
      width: 100%;
      border-spacing: 0;
    }
    :is(th, td) {
      padding: 3px 8px;
      border-bottom: 1px solid var(--line);
      text-align: left;
      vertical-align: top;
    }
    th {
      background: var(--chrome);
    }
  }
  article:focus-visible {
    outline: none;
    box-shadow: inset 2px 0 var(--accent);
  }
</style>
