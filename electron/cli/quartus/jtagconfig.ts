import { UfmError, type ErrorCode } from '@shared/base/errors';
import { formatHertz, hex, hexDigits } from '@shared/base/figures';
import { quoted } from '@shared/base/names';
import { CABLE_CLOCKS, CABLE_NAMES, parseTck, type CableName } from '@shared/bench/cables';
import type { Part } from '@shared/chip/part';
import type { ProgrammerSettings } from '@shared/routes/programmer/setup';
import { Repeats } from '../repeats';
import type { Session } from '../session';
import { readToolArguments } from './arguments';
import { clockOf, deviceLine, findCable, NO_HARDWARE, noSuchCable, scanChain } from './cable';

const OPTIONS = {
  enum: { type: 'boolean' },
  nodes: { type: 'boolean', short: 'n' },
  debug: { type: 'boolean', short: 'd' },
  cable: { type: 'string', short: 'c' },
  getparam: { type: 'boolean' },
  setparam: { type: 'boolean' },
} as const;

const IR_LENGTH = 10;
/** The standard fixes the low bits at 01; a MAX 10 goes on alternating. */
const IR_CAPTURE = 0x155n;

const LOCK_FAILURES: Partial<Record<ErrorCode, string>> = {
  'no-permission': 'Unable to lock chain (Insufficient port permissions)',
  'device-in-use': 'Unable to lock chain (Chain in use)',
};

function failureLines(cable: CableName, code: ErrorCode): string[] {
  if (code === 'no-cable') return [NO_HARDWARE];
  return [`1) ${cable}`, `  ${LOCK_FAILURES[code] ?? 'Unable to read device chain - JTAG chain broken'}`, ''];
}

function requireCable(settings: ProgrammerSettings, text?: string): CableName {
  const cable = findCable(settings, text);
  if (cable) return cable;
  throw new UfmError('no-cable', noSuchCable(text).message.explanation);
}

function captureLines(parts: Part[]): string[] {
  const bits = parts.length * IR_LENGTH;
  const instructions = parts.reduce((all) => (all << BigInt(IR_LENGTH)) | IR_CAPTURE, 0n);
  const digits = instructions
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(bits / 4), '0');
  return [
    '',
    `  Captured DR after reset = (${parts.map(({ idcode }) => hexDigits(idcode)).join('')}) [${parts.length * 32}]`,
    `  Captured IR after reset = (${digits}) [${bits}]`,
  ];
}

function listChain(session: Session, cableText: string | undefined, debug: boolean): void {
  const { settings } = session.service.table.setup;
  const cable = requireCable(settings, cableText);
  const tckHz = clockOf(settings, cable);
  const { parts, failure } = scanChain(session.service);
  const report = {
    cable,
    tckHz,
    devices: parts.map(({ idcode, name }) => ({ idcode: hex(idcode), part: name })),
  };
  if (failure) {
    const problem = { code: failure.code, message: failure.message.explanation };
    return session.fail(problem, report, () => failureLines(cable, failure.code));
  }
  session.print({ ok: true, ...report }, () => [
    `1) ${cable}`,
    ...parts.map((part) => deviceLine(part) + (debug ? ` (IR=${IR_LENGTH})` : '')),
    ...(debug ? [...captureLines(parts), `  JTAG clock speed ${formatHertz(tckHz)}`] : []),
    '',
  ]);
}

/** The clock is rounded down to one that the cable offers. */
function setClock(settings: ProgrammerSettings, cableText: string, wantedHz: number): void {
  const isOpen = settings.cable === null && cableText === '1';
  // While no cable is chosen, the script's wish decides which one is number 1.
  const candidates = isOpen ? CABLE_NAMES : [requireCable(settings, cableText)];
  const cable = candidates.find(
    (each) => CABLE_CLOCKS[each].length > 1 || CABLE_CLOCKS[each][0] === wantedHz,
  );
  if (!cable) {
    throw new UfmError(
      'usage',
      `The clock of ${candidates[0]} is fixed at ${formatHertz(CABLE_CLOCKS[candidates[0]][0])}. Name the cable USB-BlasterII to change it.`,
    );
  }
  settings.cable = cable;
  settings.tckHz = Math.max(...CABLE_CLOCKS[cable].filter((clock) => clock <= wantedHz));
}

function accessParameter(session: Session, operands: string[], isSetting: boolean): void {
  const [cableText, parameter, value] = operands;
  if (operands.length !== (isSetting ? 3 : 2))
    throw new UfmError('usage', 'Write it like --getparam 1 JtagClock, or --setparam 1 JtagClock 6M.');
  if (parameter.toLowerCase() !== 'jtagclock')
    throw new UfmError('usage', `The parameter ${quoted(parameter)} is not emulated. Only JtagClock is.`);
  const { failure } = scanChain(session.service);
  if (failure?.code === 'no-cable')
    return session.fail({ code: failure.code, message: failure.message.explanation }, {}, () => [
      NO_HARDWARE,
    ]);
  const table = session.service.table;
  if (isSetting) table.edit(({ settings }) => setClock(settings, cableText, parseTck(value)));
  const { settings } = table.setup;
  const cable = requireCable(settings, cableText);
  const tckHz = clockOf(settings, cable);
  session.print({ ok: true, cable, tckHz }, () =>
    isSetting ? [] : [formatHertz(tckHz).replace(/ |Hz/g, '')],
  );
}

export function runJtagconfig(session: Session, args: string[]): void {
  const { options, operands } = readToolArguments(args, OPTIONS, new Repeats((text) => session.warn([text])));
  if (options.getparam || options.setparam)
    return accessParameter(session, operands, Boolean(options.setparam));
  if (operands.length > 0)
    throw new UfmError(
      'usage',
      `jtagconfig takes no ${quoted(operands[0])} here. Add --help to see how it is used.`,
    );
  // -n adds a design's debug nodes, and no emulated design has any.
  listChain(session, options.cable?.at(-1), Boolean(options.debug));
}
