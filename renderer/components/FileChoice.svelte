<script lang="ts">
  interface Props {
    name: string;
    about?: string | null;
    /** Why it cannot be chosen. It shows in place of `about`. */
    refusal?: string | null;
    onchoose: () => unknown;
  }

  const { name, about, refusal = null, onchoose }: Props = $props();
</script>

<button class="choice card row" aria-disabled={refusal !== null} onclick={() => refusal ?? onchoose()}>
  <strong class="mono clip" class:muted={refusal} title={name}>{name}</strong>
  <span class="grow muted">{refusal ?? about}</span>
</button>

<style>
  strong {
    flex: none;
    min-width: 140px;
    max-width: 60%;
  }
  span {
    overflow-wrap: anywhere;
  }
  [aria-disabled='true'] {
    border-style: dashed;
    cursor: not-allowed;
  }
</style>
