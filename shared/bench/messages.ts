import type { ErrorCode, Problem } from '../base/errors';
import { hex } from '../base/figures';

export type Severity = 'info' | 'warning' | 'error';

export interface Message {
  /** The number that Quartus gives the message. Null where it is not known, or the message is UFM Studio's own. */
  id: number | null;
  severity: Severity;
  text: string;
  /** The cause and the next step in plain words. Always UFM Studio's own. */
  explanation?: string;
}

/** Why a job ends early: what Quartus would print, and what it means. */
export interface Failure {
  code: ErrorCode;
  message: Message & { explanation: string };
}

export function info(id: number | null, text: string): Message {
  return { id, severity: 'info', text };
}

export function warning(text: string): Message {
  return { id: null, severity: 'warning', text };
}

export function errorMessage(text: string): Message {
  return { id: null, severity: 'error', text };
}

function failure(code: ErrorCode, id: number | null, text: string, explanation: string): Failure {
  return { code, message: { id, severity: 'error', text, explanation } };
}

export function problemOf({ code, message }: Failure): Problem {
  return { code, message: message.explanation };
}

/** `Fri Feb 11 14:19:54 2022` */
export function quartusTime(time: Date): string {
  const [weekday, month, day, year] = time.toDateString().split(' ');
  return `${weekday} ${month} ${day} ${time.toTimeString().slice(0, 8)} ${year}`;
}

/** `Info (209060): text`, as Quartus prints and copies a message. */
export function formatMessage({ id, severity, text }: Message): string {
  const label = { info: 'Info', warning: 'Warning', error: 'Error' }[severity];
  return `${label}${id === null ? '' : ` (${id})`}: ${text}`;
}

export const FULL_CHIP_ERASE_ID = 16139;

// `position` counts the devices of the chain from 1.
export const MESSAGES = {
  started: (time: Date) => info(209060, `Started Programmer operation at ${quartusTime(time)}`),
  ended: (time: Date) => info(209061, `Ended Programmer operation at ${quartusTime(time)}`),
  succeeded: () => info(209011, 'Successfully performed operation(s)'),
  identified: (position: number, idcode: number) =>
    info(209017, `Device ${position} contains JTAG ID code ${hex(idcode)}`),
  configuring: (position: number) => info(209016, `Configuring device index ${position}`),
  configured: () => info(209007, 'Configuration succeeded -- 1 device(s) configured'),
  erasing: (position: number) => info(null, `Erasing device ${position}`),
  blankChecking: (position: number) => info(null, `Blank-checking device ${position}`),
  programming: (position: number) => info(209024, `Programming device ${position}`),
  verifying: (position: number) => info(209021, `Performing verification on device ${position}`),
  examining: (position: number) => info(null, `Examining device ${position}`),
  securing: (position: number) => info(null, `Setting the security bit of device ${position}`),
  fullChipErase: (position: number, explanation: string): Message => ({
    id: FULL_CHIP_ERASE_ID,
    severity: 'warning',
    text: `Perform full chip erase and program at device index ${position}`,
    explanation,
  }),
  playing: (position: number, what: string) => info(null, `Playing ${what} on device ${position}`),
  exported: ({ key, value }: { key: string; value: number | string }) =>
    info(null, `Export: ${key} = ${value}`),
  played: () => info(null, 'Exit code = 0... Success'),
  failed: (): Message => ({
    id: 209012,
    severity: 'error',
    text: 'Operation failed',
    explanation: 'This closes every job that fails. The error above it gives the cause.',
  }),
};

export const FAILURES = {
  noCable: (explanation: string) =>
    failure('no-cable', 213013, 'Programming hardware cable not detected', explanation),
  noChain: (explanation: string) => failure('no-power', 209040, "Can't access JTAG chain", explanation),
  noPermission: (explanation: string) =>
    failure('no-permission', 209037, "JTAG Server can't access selected programming hardware", explanation),
  inUse: (application: string, explanation: string) =>
    failure(
      'device-in-use',
      209042,
      `Application ${application} on localhost is using the target device`,
      explanation,
    ),
  brokenChain: (explanation: string) =>
    failure('broken-chain', 209040, "Can't access JTAG chain", explanation),
  noise: (explanation: string) => failure('noisy-link', 209012, 'Operation failed', explanation),
  confDone: (position: number, explanation: string) =>
    failure('noisy-link', 209014, `CONF_DONE pin failed to go high in device ${position}`, explanation),
  powerLost: (explanation: string) => failure('power-lost', 209040, "Can't access JTAG chain", explanation),
  chainLength: (expected: number, found: number, explanation: string) =>
    failure(
      'chain-mismatch',
      209031,
      'Device chain in Chain Description File does not match physical device chain -- ' +
        `expected ${expected} device(s) but found ${found} device(s)`,
      explanation,
    ),
  wrongIdcode: (position: number, expected: number, found: number, explanation: string) =>
    failure(
      'wrong-device',
      209015,
      `Can't configure device. Expected JTAG ID code ${hex(expected)} for device ${position}, ` +
        `but found JTAG ID code ${hex(found)}.`,
      explanation,
    ),
  wrongVariant: (position: number, expected: string, found: string, explanation: string) =>
    failure(
      'wrong-device',
      16353,
      `Expected the Max 10 device at index ${position} to be of type ${expected}, but detected device of type ${found} instead.`,
      explanation,
    ),
  notRunning: (position: number, explanation: string) =>
    failure('not-running', null, `Real-time ISP is not available on device number ${position}`, explanation),
  verify: (position: number, explanation: string) =>
    failure('verify-failed', 209048, `Verify failure on device number ${position}`, explanation),
  erase: (position: number, explanation: string) =>
    failure('verify-failed', null, `Erase failure on device number ${position}`, explanation),
  noSection: (position: number, section: string, explanation: string) =>
    failure('usage', null, `Device number ${position} has no ${section}`, explanation),
  unfitFile: (position: number, { code, message }: Problem) =>
    failure(code, null, `The file does not fit device number ${position}`, message),
  blankCheck: (position: number, explanation: string) =>
    failure('not-blank', null, `Blank-check failure on device number ${position}`, explanation),
  secured: (position: number, explanation: string) =>
    failure('secured', null, `Can't read device number ${position}: its security bit is set`, explanation),
  chainFile: (explanation: string) =>
    failure('chain-mismatch', null, 'The file does not fit the device chain', explanation),
  play: (exitCode: number | null, { code, message }: Problem) =>
    failure(
      code,
      null,
      exitCode === null ? 'The file cannot be played to its end' : `Exit code = ${exitCode}`,
      message,
    ),
  stopped: (explanation: string) => failure('stopped', null, 'Operation stopped by the user', explanation),
};
