<script lang="ts">
  import type { Subject } from '@shared/api/subjects';
  import { fitsFilter } from '@shared/formats/file-filters';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { chooseFile } from '../../state/files';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';

  interface Props {
    title: string;
    onchoose: (subject: Subject) => void;
    onclose: () => void;
  }

  const SHOWN = 30;
  const { title, onchoose, onclose }: Props = $props();
  let text = $state('');

  const found = new Live(() =>
    Promise.all([
      api.library.search({ text, kind: 'device', limit: SHOWN }),
      api.library.search({ text, kind: 'image', limit: SHOWN }),
      api.files.recent(),
    ]),
  );
  const choices = $derived.by((): { subject: Subject; name: string; part: string | null }[] => {
    if (!found.value) return [];
    const [devices, images, files] = found.value;
    return [
      ...[...devices.items, ...images.items].map(({ kind, name, part }) => ({
        subject: { kind, name },
        name,
        part,
      })),
      ...files
        .filter((file) => fitsFilter(file, 'programming'))
        .filter(({ name }) => name.toLowerCase().includes(text.trim().toLowerCase()))
        .map(({ id, name }) => ({ subject: { kind: 'file' as const, id }, name, part: null })),
    ];
  });

  function choose(subject: Subject): void {
    onchoose(subject);
    onclose();
  }

  function chooseFirst(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || choices.length === 0) return;
    // Otherwise the same key press would reach the button that gets the focus back.
    event.preventDefault();
    choose(choices[0].subject);
  }

  async function browse(): Promise<void> {
    const file = await chooseFile('programming');
    if (file) choose({ kind: 'file', id: file.id });
  }
</script>

<Dialog {title} width={540} closeLabel="Cancel" {onclose}>
  <div class="row">
    <input
      class="grow"
      type="search"
      maxlength="200"
      aria-label="Search"
      placeholder="Search devices, images and recent files"
      bind:value={text}
      onkeydown={chooseFirst}
    />
    <Button onclick={browse}>File…</Button>
  </div>
  <ul class="scroll">
    {#each choices as { subject, name, part } (JSON.stringify(subject))}
      <li>
        <button class="choice row" onclick={() => choose(subject)}>
          <span class="grow clip">{name}</span>
          <span class="mono muted">{part}</span>
          <span class="tag">{subject.kind}</span>
        </button>
      </li>
    {:else}
      <li class="muted">
        {found.value ? 'Nothing matches. Search for less, or choose a file.' : 'Searching…'}
      </li>
    {/each}
  </ul>
  {#if found.value && Math.max(found.value[0].items.length, found.value[1].items.length) >= SHOWN}
    <p class="small muted">The first {SHOWN} of each kind are shown. Search to find others.</p>
  {/if}
</Dialog>

<style>
  ul {
    height: 280px;
  }
</style>
