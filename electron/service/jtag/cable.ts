import type { Problem } from '@shared/base/errors';
import { counted, formatSeconds } from '@shared/base/figures';
import { info, warning, type Message } from '@shared/bench/messages';
import { WORD_PROGRAM_SECONDS } from '@shared/chip/timing';
import { Bitbang } from '@shared/routes/jtag/cable/bitbang';
import { PROTOCOL_TITLES, type CablePorts, type ProtocolName } from '@shared/routes/jtag/cable/protocol';
import { Xvc } from '@shared/routes/jtag/cable/xvc';
import type { JtagChain } from '@shared/routes/jtag/chain';
import { benchProblem } from '@shared/routes/jtag/playback';
import type { CableClient } from '../../platform/cable-server';
import type { Transaction } from '../transaction';
import { JtagConnection } from './connection';

/** remote_bitbang has no time base. At this rate, the waits of a file made for any faster clock are long enough. */
const CABLE_TCK_HZ = 1e6;

const LEFT_MIDWAY: Problem = {
  code: 'stopped',
  message: 'The connection ended in ISP mode. The flash keeps what was erased and written up to there.',
};

export interface CableOrder {
  /** The chain, from TDI to TDO. Asked anew for each client. */
  deviceNames(): string[];
  ports?: CablePorts;
  /** An XVC client may set another. */
  tckHz?: number;
}

export interface CableWatch {
  onMessage(message: Message): void;
  onClient?(chain: JtagChain, protocol: ProtocolName): void;
  onProgress?(): void;
  onLeave?(): void;
}

/** The transaction lasts until the client leaves. */
export function admitClient(
  transaction: Transaction,
  order: CableOrder,
  watch: CableWatch,
  name: ProtocolName,
): CableClient {
  const connection = new JtagConnection(transaction);
  const { chain } = connection;
  const title = PROTOCOL_TITLES[name];
  const protocol = name === 'xvc' ? new Xvc(chain) : new Bitbang(chain);
  chain.setFrequency(order.tckHz ?? CABLE_TCK_HZ);
  // A client does not say how long it will work, so its job is taken to be the whole of the first flash.
  const jobSeconds = transaction.devices[0].flash.words.length * WORD_PROGRAM_SECONDS.max;
  chain.powerFailsAt = transaction.powerLossPoint(jobSeconds);
  watch.onClient?.(chain, name);
  let heardAt = performance.now();

  return {
    get isOver(): boolean {
      return protocol.isOver;
    },
    receive(bytes: Uint8Array): Uint8Array {
      // A client may wait for the flash by sleeping instead of clocking.
      const now = performance.now();
      chain.pause((now - heardAt) / 1000);
      heardAt = now;
      watch.onProgress?.();
      return protocol.receive(bytes);
    },
    leave(dropped?: Problem): void {
      try {
        chain.settle();
        const problem =
          benchProblem(chain) ??
          dropped ??
          (chain.taps.some(({ isp }) => isp.mode !== 'off') ? LEFT_MIDWAY : undefined);
        const work = chain.taps.flatMap(({ device, isp: { journal } }) =>
          journal.isEmpty ? [] : ` ${device.name}: ${journal.summary}.`,
        );
        const { messages } = connection.commit({
          title: ({ isEmpty, summary }) => (isEmpty ? null : `Cable (${title}): ${summary}`),
          problem,
        });
        transaction.close();
        for (const message of messages) watch.onMessage(message);
        if (problem) watch.onMessage(warning(problem.message));
        const clocks = `${counted(chain.tckCycles, 'TCK cycle')} and ${formatSeconds(chain.seconds)} of device time`;
        if (chain.tckCycles > 0)
          watch.onMessage(
            info(
              null,
              `The ${title} client left after ${clocks}.${work.join('') || ' The flash is unchanged.'}`,
            ),
          );
      } finally {
        transaction.close();
        watch.onLeave?.();
      }
    },
  };
}
