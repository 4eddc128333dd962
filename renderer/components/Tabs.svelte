<script lang="ts" generics="Name extends string">
  interface Props {
    label: string;
    options: readonly Name[];
    value: Name;
    titleOf?: (name: Name) => string;
  }

  let { label, options, value = $bindable(), titleOf = (name) => name }: Props = $props();
  const group = $props.id();
</script>

<!-- Radio buttons give the arrow keys and the screen reader's wording for free. -->
<div role="radiogroup" aria-label={label}>
  {#each options as name (name)}
    <label class:current={name === value}>
      <input type="radio" name={group} value={name} bind:group={value} />{titleOf(name)}
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    gap: 2px;
  }
  label {
    position: relative;
    padding: 3px 9px;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 500;
    white-space: nowrap;
  }
  label:hover {
    background: var(--hover);
  }
  label.current {
    background: var(--accent-wash);
    color: var(--accent);
    box-shadow: inset 0 -2px var(--accent);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
