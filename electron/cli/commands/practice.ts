import type { Command } from 'commander';
import type { Attempt } from '@shared/api/practice';
import { counted } from '@shared/base/figures';
import { printable, shownName } from '@shared/base/names';
import { reportFormatOf } from '@shared/features/report/report';
import { readBytes } from '../../platform/disk';
import type { PracticeService } from '../../service/practice/practice';
import { noAttempt } from '../../service/practice/scratch-paths';
import { define } from '../options';
import type { Session } from '../session';
import { table } from '../tables';

function checklist({ checks }: Attempt): string[] {
  return checks.flatMap(({ label, keep, met, detail }) => [
    `[${met ? 'x' : keep ? '!' : ' '}] ${label}`,
    ...(detail ? [`    ${detail}`] : []),
  ]);
}

function briefing(attempt: Attempt): string[] {
  const { title, brief, files, folder, hints } = attempt;
  return [
    title,
    ...brief.flatMap((paragraph) => ['', paragraph]),
    '',
    ...checklist(attempt),
    ...(files.length > 0
      ? [
          '',
          `Its files are in ${folder}`,
          ...table(files.map(({ name, about }) => [`  ${name}`, about ?? ''])),
        ]
      : []),
    ...hints.flatMap((hint, index) => ['', `Hint ${index + 1}: ${hint}`]),
    '',
    'Add --practice to any command to work on its bench, as in "ufm --practice bench show". Then run "ufm practice check".',
  ];
}

export function addPracticeCommands(program: Command, session: Session): void {
  // Loaded here, so that other commands do not pay for the schema.
  const service = async (): Promise<PracticeService> =>
    new (await import('../../service/practice/practice')).PracticeService(session.home);
  const underWay = (practice: PracticeService): Attempt => {
    const attempt = practice.attempt();
    if (attempt) return attempt;
    throw noAttempt();
  };
  const show = (attempt: Attempt): void => session.print(attempt, () => briefing(attempt).map(printable));
  const group = define(
    program,
    'practice',
    'guided exercises, on a scratch bench',
    'ufm practice start seven-steps',
    'ufm --practice bench show',
    'ufm practice check',
  );

  define(group, 'list', 'the exercises, and which are passed').action(async () => {
    const all = (await service()).list();
    session.print(all, () =>
      table(all.map(({ id, title, level, passed }) => [passed ? '[x]' : '[ ]', id, level, printable(title)])),
    );
  });

  define(group, 'start <id>', 'begin an exercise, or begin it again').action(async (id: string) => {
    const practice = await service();
    practice.start(id);
    show(underWay(practice));
  });

  define(group, 'show', 'the brief of the exercise under way').action(async () =>
    show(underWay(await service())),
  );

  define(group, 'check', 'judge it; exits with 1 unless it is passed').action(async () => {
    const attempt = underWay(await service());
    const { ending, state, id } = attempt;
    const end = ending
      ? ['', `Passed. ${ending.onRealBoard}`, ...ending.quartus.map((command) => `  ${command}`)]
      : [];
    const lines = (): string[] => [...checklist(attempt), ...end].map(printable);
    if (ending) return session.print({ ok: true, ...attempt }, lines);
    const message =
      state === 'spoiled'
        ? `This attempt cannot be passed any more. Run "ufm practice start ${id}".`
        : 'Not passed yet. Go on, or run "ufm practice hint".';
    session.fail({ code: 'not-passed', message }, attempt, lines);
  });

  define(group, 'hint', 'show the next hint').action(async () => {
    const practice = await service();
    practice.hint();
    const { hints, hintsLeft } = underWay(practice);
    session.print({ hints, hintsLeft }, () => [
      printable(hints.at(-1) ?? 'This exercise has no hints.'),
      `${counted(hintsLeft, 'hint')} left.`,
    ]);
  });

  define(group, 'leave', 'end it, and discard its bench').action(async () => {
    (await service()).leave();
    session.print({ ok: true }, () => ['No exercise is under way.']);
  });

  define(
    group,
    'add <file>',
    'load an exercise of your own',
    'ufm practice add examples/my-exercise.json',
  ).action(async (path: string) => {
    const id = (await service()).exercises.add({ name: shownName(path), path }, readBytes(path));
    session.print({ ok: true, id }, () => [`Added. Try it with "ufm practice start ${id}".`]);
  });

  define(group, 'remove <id>', 'remove an exercise of your own').action(async (id: string) => {
    (await service()).remove(id);
    session.print({ ok: true }, () => ['Removed.']);
  });

  define(group, 'report', 'write your progress', 'ufm practice report -o progress.html')
    .requiredOption('-o, --output <file>', 'a .html or a .csv')
    .action(async ({ output }: { output: string }) => {
      const { bytes } = (await service()).report(reportFormatOf(output));
      session.outputs.write({ path: output, encode: () => bytes });
      session.print({ ok: true, file: output }, () => [`Wrote ${printable(output)}.`]);
    });
}
