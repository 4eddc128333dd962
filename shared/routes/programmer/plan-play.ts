import { warning } from '../../bench/messages';
import type { Device } from '../../chip/device';
import { devicesPlayedOn, type PlayerFile } from '../jtag/player-file';
import { playRequests, REAL_TIME_OPTION } from './actions';
import { NO_WORDS, type JobRequest, type Play, type Step, type Target } from './job';

export function playTarget(position: number, device: Device): Target {
  return { position, device, file: null, sections: device.sections, warnings: [] };
}

/** `PROGRAM with DO_VERIFY=0`. Empty for an SVF, which has no actions. */
export function actionTitle({ file, request: { action, defines } }: Play): string {
  const options = Object.entries(defines).map(([name, value]) => `${name}=${value}`);
  if (file.kind === 'svf') return '';
  return options.length > 0 ? `${action} with ${options.join(', ')}` : action;
}

/** A step for each action of the row's file. How long it takes is known only from playing it. */
export function planPlay(request: JobRequest, position: number, file: PlayerFile, device: Device): Step[] {
  const { ticks, choice = {} } = request.rows[position - 1];
  const target = playTarget(position, device);
  const devices = devicesPlayedOn(file, request.devices, device);
  const requests = playRequests(file, ticks, choice, request.realTimeIsp);
  target.warnings.push(...file.warnings.map(warning));
  if (request.realTimeIsp && !requests.some(({ defines }) => REAL_TIME_OPTION in defines)) {
    target.warnings.push(
      warning(
        `${file.name} has no real-time ISP option here, so the file alone decides whether the design keeps running.`,
      ),
    );
  }
  return requests.map((each) => ({
    target,
    operation: 'play',
    section: null,
    range: NO_WORDS,
    deviceSeconds: 0,
    play: { file, request: each, devices },
  }));
}
