<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Play from '@lucide/svelte/icons/play';
  import { tick } from 'svelte';
  import type { ChosenFile } from '@shared/base/chosen-file';
  import { LEVELS } from '@shared/features/practice/levels';
  import type { ExerciseSummary } from '@shared/features/practice/progress';
  import { fitsFilter } from '@shared/formats/file-filters';
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import ProgressBar from '../../components/ProgressBar.svelte';
  import ReportButtons from '../../components/ReportButtons.svelte';
  import ViewBar from '../../components/ViewBar.svelte';
  import { chooseFiles, saveAs } from '../../state/files';
  import { Live } from '../../state/live.svelte';
  import { showError, showNotice } from '../../state/notices.svelte';
  import { practice } from '../../state/practice.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';
  import ExerciseRow from './ExerciseRow.svelte';

  const ABOUT: Record<(typeof LEVELS)[number], string> = {
    'First steps': 'The Programmer, one button at a time',
    'Everyday work': 'What a project asks of its flash',
    Diagnosis: 'You are given only the symptom',
  };

  const list = new Live(() => api.practice.list(), { quiet: true });
  const next = $derived(list.value?.find(({ passed }) => !passed));
  let view: HTMLElement;

  const countPassed = (exercises: ExerciseSummary[]): number =>
    exercises.filter(({ passed }) => passed).length;
  const passedText = (exercises: ExerciseSummary[]): string =>
    `${countPassed(exercises)} of ${exercises.length} passed`;

  async function add(file: ChosenFile): Promise<void> {
    const id = await api.practice.add(file.id);
    list.value = await api.practice.list();
    showNotice(`Loaded ${file.name}.`);
    await tick();
    view?.querySelector<HTMLElement>(`[data-exercise="${id}"] button:last-of-type`)?.focus();
  }

  /** One bad file does not keep the others out. Files that an exercise copies may be dropped along with it. */
  async function load(files: ChosenFile[]): Promise<void> {
    const exercises = files.filter((file) => fitsFilter(file, 'exercise'));
    for (const file of exercises.length > 0 ? exercises : files) await add(file).catch(showError);
  }

  shell.dropHandlers.practice = load;
</script>

<section class="fill" aria-label="Practice" bind:this={view}>
  <ViewBar title="Practice">
    {#if list.value}
      <ProgressBar share={countPassed(list.value) / list.value.length} text={passedText(list.value)} />
    {/if}
    {#snippet actions()}
      <Button icon={FolderOpen} key="open" onclick={async () => load(await chooseFiles('exercise'))}>
        Load Exercise…
      </Button>
      <ReportButtons onexport={async (format) => saveAs(await api.practice.report(format))} />
    {/snippet}
  </ViewBar>
  {#if list.value}
    <div class="grow scroll surface">
      <div class="levels stack">
        <div class="row">
          <p class="grow muted">
            Each exercise runs on a scratch bench, away from your own devices. It is judged by what ends up in
            the chip, so any right way passes.
          </p>
          {#if next && !practice.attempt}
            <Button kind="primary" icon={Play} onclick={() => practice.start(next.id)}>
              <span class="next clip">Next: {next.title}</span>
            </Button>
          {/if}
        </div>
        {#each LEVELS as level (level)}
          {@const exercises = list.value.filter((exercise) => exercise.level === level)}
          <div>
            <div class="level row">
              <h2>{level}</h2>
              <span class="grow muted">{ABOUT[level]}</span>
              <span class="small muted">{passedText(exercises)}</span>
            </div>
            <ul aria-label={level}>
              {#each exercises as exercise (exercise.id)}<ExerciseRow {exercise} />{/each}
            </ul>
          </div>
        {/each}
      </div>
    </div>
  {:else}
    <Empty>{list.problem ?? 'Reading the exercises…'}</Empty>
  {/if}
</section>

<style>
  .levels {
    gap: 18px;
    max-width: 860px;
    margin: 0 auto;
    padding: 16px 20px 28px;
  }
  .level {
    padding: 0 4px 6px 8px;
  }
  .next {
    max-width: 280px;
  }
  ul {
    border-bottom: 1px solid var(--line);
  }
</style>
