<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import { asked } from '../state/question.svelte';
</script>

{#if asked.question}
  {@const { title, text, yes, no, answer } = asked.question}
  <Dialog
    {title}
    action={{ label: yes, run: () => answer(true) }}
    closeLabel={no}
    onclose={() => answer(false)}
  >
    <p>{text}</p>
  </Dialog>
{/if}
