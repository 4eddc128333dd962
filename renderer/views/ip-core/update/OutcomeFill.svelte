<script lang="ts">
  import type { CutOutcome } from '@shared/features/update/cut-report';

  const { outcome }: { outcome: CutOutcome } = $props();
</script>

<!-- Fills its parent. Each outcome has a pattern as well as a colour. -->
<span class={outcome}></span>

<style>
  span {
    position: absolute;
    inset: 0;
    border: 1px solid;
    border-radius: 2px;
  }
  .old {
    background: repeating-linear-gradient(currentColor 0 1px, var(--surface) 1px 4px);
    color: var(--muted);
  }
  .new {
    background: currentColor;
    color: var(--good);
  }
  .other {
    background: radial-gradient(currentColor 1px, var(--accent-wash) 1.5px) 0 0 / 6px 6px;
    color: var(--accent);
  }
  .none {
    background: repeating-linear-gradient(135deg, currentColor 0 2px, var(--bad-wash) 2px 6px);
    color: var(--bad);
  }
</style>
