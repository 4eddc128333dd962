<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Eraser from '@lucide/svelte/icons/eraser';
  import { formatMessage, type Message } from '@shared/bench/messages';
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import MessageLog from '../../components/MessageLog.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import { keptForm } from '../../state/forms.svelte';
  import { copyText } from '../../state/notices.svelte';
  import { api } from '../../state/service.svelte';

  const { messages }: { messages: Message[] } = $props();
  const FILTERS = { All: null, Errors: 'error', Warnings: 'warning' } as const;
  type Filter = keyof typeof FILTERS;
  const form = keptForm('messages', { filter: 'All', search: '' });
  const { filter, search } = $derived(form);

  function passing(name: Filter): Message[] {
    return messages.filter(({ severity }) => severity === (FILTERS[name] ?? severity));
  }

  const shown = $derived(
    passing(filter).filter((message) =>
      `${formatMessage(message)} ${message.explanation ?? ''}`.toLowerCase().includes(search.toLowerCase()),
    ),
  );
</script>

<section class="fill surface" aria-label="Messages">
  <div class="toolbar slim">
    <h2>Messages</h2>
    <Tabs
      label="Show messages"
      options={Object.keys(FILTERS) as Filter[]}
      titleOf={(name) => (name === 'All' ? name : `${name} ${passing(name).length}`)}
      bind:value={form.filter}
    />
    <span class="grow"></span>
    <input type="search" aria-label="Find in messages" placeholder="Find" bind:value={form.search} />
    <Button
      kind="quiet"
      icon={Copy}
      label="Copy the messages"
      onclick={() => copyText(shown.map(formatMessage).join('\n'))}
    />
    <Button
      kind="quiet"
      icon={Eraser}
      label="Clear the messages"
      onclick={() => api.programmer.clearMessages()}
    />
  </div>
  <MessageLog label="Programmer messages" messages={shown}>
    {#snippet empty()}
      <Empty>
        {messages.length > 0
          ? 'No message matches.'
          : 'Messages appear here as Quartus words them, with a plain explanation under each error.'}
      </Empty>
    {/snippet}
  </MessageLog>
</section>
