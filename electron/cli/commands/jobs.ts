import { Option, type Command } from 'commander';
import { formatBytes } from '@shared/base/figures';
import { parseTck } from '@shared/bench/cables';
import type { JobReport } from '@shared/bench/report';
import { TIMINGS, type Timing } from '@shared/chip/timing';
import { CONTENT_KINDS, listExtensions, OUTPUT_KINDS, type ReadOptions } from '@shared/formats/formats';
import { outputKindOf, type OutputFile } from '@shared/formats/write-file';
import { examinedOutputs } from '@shared/routes/programmer/examine';
import type { Plan } from '@shared/routes/programmer/job';
import { plannedReport } from '@shared/routes/programmer/job-report';
import { offBench } from '@shared/routes/programmer/plan';
import { previewsOf } from '@shared/routes/programmer/preview';
import type { JobRun } from '@shared/routes/programmer/run';
import type { Speed } from '@shared/routes/programmer/setup';
import type { Operation } from '@shared/routes/programmer/ticks';
import { svfOfPlan } from '@shared/routes/programmer/to-svf';
import { orderForDevice, type DeviceJob } from '../../service/programmer/device-order';
import type { JobOrder } from '../../service/programmer/jobs';
import { collectList, define, parseSpeed, RepeatableOption, withDialectOptions } from '../options';
import { paced } from '../progress';
import type { Session } from '../session';
import { jobLines } from '../tables';

interface JobOptions extends ReadOptions {
  sections?: string[];
  tck?: number;
  timing?: Timing;
  speed?: Speed;
  realTimeIsp?: boolean;
  dryRun?: boolean;
  svf?: string;
}

function withTimingOptions(command: Command): Command {
  return command
    .option('--tck <frequency>', 'the JTAG clock (default: 6MHz)', parseTck)
    .addOption(
      new Option('--timing <figure>', 'the wait for each word: 34, 102 or 305 µs (default: max)').choices(
        TIMINGS,
      ),
    )
    .option(
      '--speed <factor>',
      'pace the job: 1 is as slow as the silicon, and Ctrl-C is Stop (default: instant)',
      parseSpeed,
    )
    .option('--real-time-isp', 'keep the design running during the job');
}

function withJobOptions(command: Command): Command {
  return withTimingOptions(command)
    .addOption(
      new RepeatableOption(
        '--sections <names>',
        'some of UFM, CFM0 and CFM1, with commas (default: the whole flash)',
        collectList,
      ),
    )
    .option('--dry-run', 'show what would be erased and kept and how long it would take; change nothing')
    .addOption(
      new Option('--svf <file>', 'write the job as an SVF instead of running it').conflicts([
        'dryRun',
        'speed',
      ]),
    );
}

function orderOf(job: DeviceJob, { sections, tck, timing, realTimeIsp }: JobOptions): JobOrder {
  return orderForDevice({ sections, tckHz: tck, timing, realTimeIsp, ...job });
}

export function printJob(
  session: Session,
  report: JobReport,
  extra: object = {},
  moreLines: string[] = [],
): void {
  session.conclude([report.error], { ...report, ...extra }, () => [...jobLines(report), ...moreLines]);
}

function run(session: Session, order: JobOrder, { speed = 'instant' }: JobOptions): Promise<JobRun> {
  return paced(speed, (pacing) => session.service.jobs.run(order, pacing));
}

function printDryRun(session: Session, order: JobOrder): void {
  const { jobs } = session.service;
  const plan = jobs.plan(order);
  const rehearsal = jobs.rehearsalOf(plan);
  rehearsal.advanceTo(Infinity);
  const preview = previewsOf(rehearsal).at(0);
  if (!preview) return printJob(session, plannedReport(plan), { dryRun: true });
  const { summary, erased, kept, lost, bootsBefore, bootsAfter, warnings, failure } = preview;
  const error = failure && { ...failure, message: `The job would fail. ${failure.message}` };
  const report = { ...plannedReport(plan), messages: warnings, ...(error && { ok: false, error }) };
  printJob(session, report, { dryRun: true, erased, kept, lost, bootsBefore, bootsAfter }, [
    '',
    `Dry run: ${summary}`,
  ]);
}

function writeSvf(session: Session, order: JobOrder, path: string): void {
  const { bytes, warnings } = svfOfPlan(offBench(session.service.jobs.plan(order)));
  session.outputs.write({ path, encode: () => bytes });
  session.warn(warnings);
  session.print({ file: path, bytes: bytes.length, warnings }, () => [
    `Wrote ${path} (${formatBytes(bytes.length)}). The device was not changed.`,
  ]);
}

function partialPofWarning(section: string): string {
  return (
    `The .pof is blank outside ${section}, so programming all of it erases the rest of a device. ` +
    `Program it with --sections ${section}, or read the whole flash.`
  );
}

export function addJobCommands(program: Command, session: Session): void {
  async function perform(
    device: string,
    operations: Operation[],
    options: JobOptions,
    path?: string,
  ): Promise<void> {
    const file = path === undefined ? undefined : session.service.catalogue.loadNamed(path, options);
    const order = orderOf({ device, operations, file }, options);
    if (options.svf !== undefined) return writeSvf(session, order, options.svf);
    if (options.dryRun) return printDryRun(session, order);
    printJob(session, (await run(session, order, options)).report());
  }

  withDialectOptions(
    withJobOptions(
      define(
        program,
        'program <device> <file>',
        `erase, program and verify from a .pof, or the UFM or an image from a ${listExtensions(CONTENT_KINDS)}`,
        'ufm program board top.pof',
        'ufm program board top.pof --sections UFM --dry-run',
        'ufm program board calibration.hex --speed 1',
        'ufm program board top_cfm1_auto.rpd --sections CFM1',
        'ufm program board top.pof --sections UFM --svf ufm-only.svf',
      ),
    ),
  )
    .option('--no-verify', 'leave out the verification')
    .option('--blank-check', 'check that the flash is blank between erasing and programming')
    .option('--security-bit', 'block all reading over JTAG until the next full erase')
    .action(
      (
        device: string,
        path: string,
        options: JobOptions & { verify: boolean; blankCheck?: true; securityBit?: true },
      ) => {
        const wanted = {
          program: true,
          verify: options.verify,
          'blank-check': options.blankCheck,
          security: options.securityBit,
        };
        const operations = (Object.keys(wanted) as (keyof typeof wanted)[]).filter(
          (operation) => wanted[operation],
        );
        return perform(device, operations, options, path);
      },
    );

  withDialectOptions(
    withJobOptions(
      define(
        program,
        'verify <device> <file>',
        'compare the flash with a file',
        'ufm verify board top.pof --sections CFM0',
      ),
    ),
  ).action((device: string, path: string, options: JobOptions) => perform(device, ['verify'], options, path));

  withJobOptions(
    define(program, 'erase <device>', 'set the flash to all ones', 'ufm erase board --sections UFM'),
  ).action((device: string, options: JobOptions) => perform(device, ['erase'], options));

  withJobOptions(
    define(
      program,
      'blank-check <device>',
      'check that the flash is all ones',
      'ufm blank-check board --sections UFM',
    ),
  ).action((device: string, options: JobOptions) => perform(device, ['blank-check'], options));

  withDialectOptions(
    withTimingOptions(
      define(
        program,
        'read <device>',
        `examine the flash into a ${listExtensions(OUTPUT_KINDS)}`,
        'ufm read board -o backup.pof',
        'ufm read board --section UFM -o ufm.hex',
      ),
    ),
  )
    .requiredOption('-o, --output <file>', 'the file to write, in the format of its extension')
    .option('--section <name>', 'UFM, CFM0 or CFM1 (default: the whole flash)')
    .action(async (device: string, options: JobOptions & { output: string; section?: string }) => {
      const { output, section } = options;
      const kind = outputKindOf(output);
      const sections = section === undefined ? undefined : [section];
      const order = orderOf({ device, operations: ['examine'], sections }, options);
      const filesOf = (plan: Plan): OutputFile[] => examinedOutputs(plan, () => output, options);
      session.outputs.check(...filesOf(session.service.jobs.plan(order)));
      const job = await run(session, order, options);
      const report = job.report();
      if (!report.ok) return printJob(session, report);
      const [bytes] = session.outputs.write(...filesOf(job.plan));
      if (kind === 'pof' && section !== undefined) session.warn([partialPofWarning(section.toUpperCase())]);
      printJob(session, report, { file: output }, ['', `Wrote ${output} (${formatBytes(bytes.length)}).`]);
    });
}
