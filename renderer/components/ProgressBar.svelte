<script lang="ts">
  interface Props {
    share: number;
    text: string;
    tone?: 'running' | 'good' | 'bad';
  }

  const { share, text, tone = 'running' }: Props = $props();
</script>

<div
  class="bar {tone}"
  role="progressbar"
  aria-label="Progress"
  aria-valuenow={Math.floor(share * 100)}
  aria-valuetext={text}
>
  <div class="done" style:transform="scaleX({share})"></div>
  <span>{text}</span>
</div>

<style>
  .bar {
    position: relative;
    flex: 1;
    min-width: 130px;
    max-width: 320px;
    height: var(--control-height);
    overflow: hidden;
    border: 1px solid var(--strong-line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .good,
  .bad {
    border-color: currentColor;
  }
  .bad {
    background: var(--bad-wash);
  }
  .done,
  span {
    position: absolute;
    inset: 0;
  }
  .done {
    background: var(--good-wash);
    transform-origin: left;
  }
  .bad .done {
    background: var(--bad);
    opacity: 0.14;
  }
  span {
    display: grid;
    place-items: center;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
</style>
