<script lang="ts">
  import { scrollToShow } from '../../components/scrolling';

  interface Props {
    text: string;
    nextLine: number | null;
    errorLine: number | null;
    onrun: () => unknown;
  }

  const LINE_HEIGHT = 18;

  let { text = $bindable(), nextLine, errorLine, onrun }: Props = $props();
  let area: HTMLTextAreaElement;
  let scrollTop = $state(0);
  let height = $state(0);

  const lineCount = $derived(text.split('\n').length);
  const linesInSight = $derived.by(() => {
    const first = Math.floor(scrollTop / LINE_HEIGHT) + 1;
    const length = Math.min(Math.ceil(height / LINE_HEIGHT) + 1, lineCount - first + 1);
    return Array.from({ length }, (_, index) => first + index);
  });

  $effect(() => {
    if (nextLine === null) return;
    const top = (nextLine - 1) * LINE_HEIGHT;
    scrollToShow(area, top, top + 2 * LINE_HEIGHT);
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) onrun();
  }
</script>

<div class="editor grow mono" style:line-height="{LINE_HEIGHT}px" bind:clientHeight={height}>
  {#each linesInSight as line (line)}
    <div
      class={['line', { next: line === nextLine, error: line === errorLine }]}
      style:top="{(line - 1) * LINE_HEIGHT - scrollTop}px"
      aria-hidden="true"
    >
      <span>{line === nextLine ? '▸' : ''}{line}</span>
    </div>
  {/each}
  <textarea
    aria-label="Script text"
    spellcheck="false"
    placeholder="read 0"
    bind:this={area}
    bind:value={text}
    onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
    {onkeydown}></textarea>
  <span class="unseen" role="status">{nextLine === null ? '' : `Line ${nextLine} is next.`}</span>
</div>

<style>
  .editor {
    position: relative;
    overflow: hidden;
  }
  .line {
    position: absolute;
    width: 100%;
    margin-top: 4px;
    color: var(--muted);
  }
  .line span {
    display: block;
    width: 34px;
    text-align: right;
  }
  .next {
    background: var(--accent-wash);
    color: var(--accent);
  }
  .error {
    background: var(--bad-wash);
    color: var(--bad);
  }
  textarea {
    position: absolute;
    left: 40px;
    width: calc(100% - 40px);
    height: 100%;
    border-width: 0 0 0 1px;
    border-color: var(--line);
    border-radius: 0;
    background: none;
    white-space: pre;
    resize: none;
  }
</style>
