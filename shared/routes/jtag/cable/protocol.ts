import { charactersOf } from '../../../base/bytes';
import { UfmError } from '../../../base/errors';
import { hex } from '../../../base/figures';

export const PROTOCOLS = ['bitbang', 'xvc'] as const;
export type ProtocolName = (typeof PROTOCOLS)[number];
export const PROTOCOL_TITLES: Record<ProtocolName, string> = { bitbang: 'remote_bitbang', xvc: 'XVC' };

export const CABLE_HOST = '127.0.0.1';
export type CablePorts = Partial<Record<ProtocolName, number>>;

/** One client's conversation with a chain. */
export interface Protocol {
  /** The client has said that it is leaving. */
  readonly isOver: boolean;
  /** Takes the stream in pieces of any size, and returns the answer that is due. Throws on what it cannot follow. */
  receive(bytes: Uint8Array): Uint8Array;
}

/** Any web page can make a browser send a request to a port on loopback, so that case is named. */
export function foreignBytes(protocol: ProtocolName, bytes: Uint8Array, offset: number): UfmError {
  const text = charactersOf(bytes.subarray(0, 8));
  const other = protocol === 'xvc' ? 'remote_bitbang' : 'XVC';
  return new UfmError(
    'usage',
    /^(GET|HEAD|POST|PUT|OPTIONS) /.test(text)
      ? `An HTTP request came to the ${PROTOCOL_TITLES[protocol]} port, perhaps from a web page. It was turned away.`
      : `A client was dropped: what it sent at offset ${offset} (${hex(bytes[0], 2)}…) is no ${PROTOCOL_TITLES[protocol]} command. ` +
          `If it speaks ${other}, give it that port.`,
  );
}

export const NO_CABLE_IN_BROWSER =
  'The virtual cable lets OpenOCD or openFPGALoader connect through a network port, and a browser lets no page open one. ' +
  'Use the desktop app for that. Playing a file and working by hand need no cable.';
