<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Diff from '@lucide/svelte/icons/diff';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import type { Subject } from '@shared/api/subjects';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import Empty from '../../components/Empty.svelte';
  import ViewBar from '../../components/ViewBar.svelte';
  import { Live } from '../../state/live.svelte';
  import { showNotice } from '../../state/notices.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';
  import { listingOf, type Listing } from './listing';
  import ListingView from './ListingView.svelte';
  import { memory } from './memory.svelte';
  import SubjectDialog from './SubjectDialog.svelte';

  let choosing = $state<'subject' | 'other' | null>(null);

  $effect.pre(() => {
    const request = shell.memoryRequest;
    if (!request) return;
    shell.memoryRequest = null;
    untrack(() => memory.open(request.subject, request.other ?? null, request.page));
  });

  shell.dropHandlers.memory = (files) => {
    const [first, second] = [0, 1].map((index): Subject | null =>
      index < files.length ? { kind: 'file', id: files[index].id } : null,
    );
    if (files.length > 2) showNotice('Only the first two files were opened.');
    if (first && !second && memory.other) memory.open(memory.subject, first);
    else if (first) memory.open(first, second);
  };

  const wanted = $derived({ opening: memory.openings, section: memory.section ?? undefined });

  async function load(request: typeof wanted): Promise<{ request: typeof wanted; listing: Listing | null }> {
    const [chosen, other] = untrack(() => [memory.subject, memory.other]);
    const name = chosen ? undefined : (await api.bench.view()).chain.at(0)?.name;
    const subject = chosen ?? (name === undefined ? null : ({ kind: 'device', name } as const));
    if (!subject) return { request, listing: null };
    const subjects = other ? [subject, other] : [subject];
    const data = await Promise.all(subjects.map((each) => api.memory.read(each)));
    const listing = listingOf(subjects, data, request.section);
    if (request.opening === memory.openings) memory.holdOnTo(listing);
    return { request, listing };
  }

  const loaded = new Live(() => load(wanted), { quiet: true });
  const isCurrent = $derived(loaded.value?.request === wanted);
  const listing = $derived(isCurrent ? loaded.value?.listing : undefined);
  const subject = $derived(memory.subject ?? listing?.panes[0].subject ?? null);
</script>

<!-- A file may have been rebuilt while the user was elsewhere. -->
<svelte:window onfocus={() => loaded.refresh()} />

<section class="fill surface" aria-label="Memory">
  <ViewBar title="Memory">
    <span class="muted clip">Drop a file here to open it, or two to compare them.</span>
    {#snippet actions()}
      {#if memory.other}
        <Button icon={ArrowLeftRight} onclick={() => memory.open(memory.other, subject)}>Swap Sides</Button>
        <Button icon={X} onclick={() => memory.open(subject, null)}>End Comparison</Button>
      {/if}
      <Button
        icon={Diff}
        refusal={subject ? null : 'Open something first.'}
        onclick={() => (choosing = 'other')}
      >
        Compare With…
      </Button>
      <Button icon={FolderOpen} key="open" onclick={() => (choosing = 'subject')}>Open…</Button>
    {/snippet}
  </ViewBar>
  {#if listing}
    <ListingView {listing} />
  {:else}
    <Empty>
      {#if loaded.problem}
        <div><Callout severity="error">{loaded.problem}</Callout></div>
      {:else if isCurrent}
        <p>No device is on the bench. Open a device, an image or a file to see its bytes.</p>
      {:else}
        <p>Reading…</p>
      {/if}
    </Empty>
  {/if}
</section>

{#if choosing}
  <SubjectDialog
    title={choosing === 'subject' ? 'Open in Memory' : 'Compare With'}
    onchoose={(chosen) =>
      choosing === 'subject' ? memory.open(chosen, memory.other) : memory.open(subject, chosen)}
    onclose={() => (choosing = null)}
  />
{/if}
