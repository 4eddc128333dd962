import type { ErrorCode } from '../../../base/errors';

/** By exit code, as the vendor's players word them. */
const MEANINGS = [
  'Success',
  'Checking chain failure',
  'Reading IDCODE failure',
  'Reading USERCODE failure',
  'Reading UESCODE failure',
  'Entering ISP failure',
  'Unrecognized device',
  'Device revision is not supported',
  'Erase failure',
  'Device is not blank',
  'Device programming failure',
  'Device verify failure',
  'Read failure',
  'Calculating checksum failure',
  'Setting security bit failure',
  'Querying security bit failure',
  'Exiting ISP failure',
  'Performing system test failure',
];

const ERROR_CODES: Record<number, ErrorCode> = { 6: 'wrong-device', 9: 'not-blank', 11: 'verify-failed' };

export function meaningOfExit(exitCode: number): string {
  return MEANINGS[exitCode] ?? 'Unknown exit code';
}

export function errorCodeOfExit(exitCode: number): ErrorCode {
  return ERROR_CODES[exitCode] ?? 'program-failed';
}
