import { dirname, relative, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { utf8Of } from '@shared/base/bytes';
import { UfmError } from '@shared/base/errors';
import { formatSeconds } from '@shared/base/figures';
import { MAX_SEED } from '@shared/features/schemes/trial';
import type { UpdateRequest } from '@shared/features/update/plan';
import type { ReadOptions } from '@shared/formats/formats';
import type { Speed } from '@shared/routes/programmer/setup';
import { withForwardSlashes } from '../../platform/locate';
import { define, parseSpeed, wholeNumber, withDialectOptions } from '../options';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { printJob } from './jobs';
import { showCut, sweepUpdate } from './update-cuts';

interface UpdateOptions extends ReadOptions {
  section?: string;
  from?: string;
  encrypted?: true;
  reboot: boolean;
  speed?: Speed;
  showScript?: true;
  saveScript?: string;
  powerCuts?: true;
  seed?: number;
  cut?: number;
  output?: string;
}

/** A script counts a path from its own folder. */
function pathInScript(path: string | undefined, script: string | undefined): string | undefined {
  if (path === undefined || script === undefined) return path;
  return withForwardSlashes(relative(dirname(resolve(script)), resolve(path)));
}

async function update(
  session: Session,
  name: string,
  request: UpdateRequest,
  { speed = 'instant', showScript, saveScript }: UpdateOptions,
): Promise<void> {
  const service = session.service.update;
  if (saveScript !== undefined) {
    const { text } = service.plan(name, request).script;
    session.outputs.write({ path: saveScript, encode: () => utf8Of(text) });
  }
  const report = await withProgress(({ stop, show }) =>
    service.run(name, request, {
      stop,
      speed: () => speed,
      onProgress: ({ seconds, plannedSeconds, operation }) =>
        show(Math.min(1, seconds / plannedSeconds), `${formatSeconds(seconds)}  ${operation}`),
    }),
  );
  printJob(session, report, {}, [
    ...(showScript ? ['', report.script.trimEnd()] : []),
    ...(saveScript === undefined ? [] : ['', `Wrote the script to ${saveScript}.`]),
  ]);
}

export function addUpdateCommand(program: Command, session: Session): void {
  const ofTheUpdate = ['speed', 'showScript', 'saveScript'];
  const ofTheCuts = (option: Option): Option => option.implies({ powerCuts: true }).conflicts(ofTheUpdate);
  withDialectOptions(
    define(
      program,
      'update <device> <image>',
      'update one image as a design does in the field: over the bus, with a reboot',
      'ufm update board top_cfm1_auto.rpd',
      'ufm update board top.pof --section CFM1 --show-script',
      'ufm update board top.pof --power-cuts',
    ),
  )
    .option('--section <name>', 'the image to replace (default: CFM1, or CFM0 where it is the only one)')
    .option('--from <name>', 'the section of a .pof to take (default: the same)')
    .option('--encrypted', 'take a file with no header for an encrypted image')
    .option('--no-reboot', 'leave the old design running')
    .option('--speed <factor>', 'pace it: 1 is as slow as the silicon, and Ctrl-C is Stop', parseSpeed)
    .option('--show-script', 'print the bus script that it ran')
    .option('--save-script <file>', 'write that script, for "ufm bus run"')
    .addOption(
      new Option(
        '--power-cuts',
        'repeat it on copies, cut the power at many points, and report what boots',
      ).conflicts(ofTheUpdate),
    )
    .addOption(
      ofTheCuts(
        new Option('--seed <n>', "picks the words at which to cut (default: the device's)"),
      ).argParser(wholeNumber(0, MAX_SEED)),
    )
    .addOption(
      ofTheCuts(new Option('--cut <n>', 'show the flash after this one cut, counted from 1')).argParser(
        wholeNumber(1, 1e6),
      ),
    )
    .option('-o, --output <file>', 'with --cut: write that flash, in the format of the extension')
    .action((name: string, path: string, options: UpdateOptions) => {
      const { section, from, encrypted, reboot, saveScript, powerCuts, seed, cut, output } = options;
      if (output !== undefined && cut === undefined)
        throw new UfmError(
          'usage',
          '-o writes the flash after one cut. Name that with --cut, or leave -o out.',
        );
      const file = session.service.catalogue.loadNamed(path, options);
      const request = {
        file,
        path: pathInScript(file.path, saveScript),
        section,
        from,
        isEncrypted: encrypted,
        reboots: reboot,
      };
      if (!powerCuts) return update(session, name, request, options);
      const sweep = session.service.update.sweepOf(name, request, seed);
      return cut === undefined ? sweepUpdate(session, sweep) : showCut(session, sweep, cut, output);
    });
}
