import { viewOf } from '../base/bytes';
import { sum } from '../base/figures';
import {
  DEFAULT_OPTIONS,
  MAX_WATCHDOG,
  OPTION_SWITCHES,
  POR_SCHEMES,
  sameOptions,
  type DeviceOptions,
} from '../chip/options';
import { TAG, corruptFile, payloadOf, type Packet } from './container';

// UFM Studio's own packet: a byte of switches, the POR scheme, then the watchdog value as 16 bits.
const PAYLOAD_BYTES = 4;
const WATCHDOG_OFF = 0xffff;

/** None for the defaults, so that such a file is just what Quartus writes. */
export function optionsPackets(options = DEFAULT_OPTIONS): Packet[] {
  if (sameOptions(options)) return [];
  const switches = sum(OPTION_SWITCHES.map((name, bit) => Number(options[name]) << bit));
  const payload = Uint8Array.of(switches, POR_SCHEMES.indexOf(options.por), 0, 0);
  viewOf(payload).setUint16(2, options.watchdog ?? WATCHDOG_OFF, true);
  return [{ tag: TAG.options, payload }];
}

export function readOptions(fileName: string, packets: readonly Packet[]): DeviceOptions | undefined {
  const payload = payloadOf(packets, TAG.options);
  if (!payload) return undefined;
  const por = POR_SCHEMES.at(payload[1]);
  const watchdog = payload.length === PAYLOAD_BYTES ? viewOf(payload).getUint16(2, true) : Infinity;
  if (!por || (watchdog > MAX_WATCHDOG && watchdog !== WATCHDOG_OFF)) {
    throw corruptFile(fileName, packets, 'its packet of device options is malformed');
  }
  const options = { ...DEFAULT_OPTIONS, por, watchdog: watchdog === WATCHDOG_OFF ? null : watchdog };
  OPTION_SWITCHES.forEach((name, bit) => (options[name] = ((payload[0] >> bit) & 1) === 1));
  return options;
}
