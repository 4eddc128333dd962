import { warning, type Message } from '@shared/bench/messages';
import type { JobReport } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import { JtagChain } from '@shared/routes/jtag/chain';
import { Playback } from '@shared/routes/jtag/playback';
import type { PlayerFile, PlayRequest } from '@shared/routes/jtag/player-file';
import type { Speed } from '@shared/routes/programmer/setup';
import { pace } from '../../platform/pace';
import type { Transaction } from '../transaction';
import { JtagConnection } from './connection';

export interface PlayOrder extends PlayRequest {
  /** The chain, from TDI to TDO. */
  deviceNames: string[];
  file: PlayerFile;
  cableHz?: number;
}

export interface PlayWatch {
  /** Asked between slices, so that it can change during the run. By default instant. */
  speed?(): Speed;
  stop?: AbortSignal;
  onProgress?(chain: JtagChain, messages: readonly Message[]): void;
  /** Before the first clock. */
  onStart?(chain: JtagChain): void;
}

export interface PlayReport extends JobReport {
  exitCode: number | null;
  tckCycles: number;
  exports: { key: string; value: number | string }[];
}

/** How long a file takes is known only from playing it, here into copies. */
async function secondsOf(order: PlayOrder, devices: Device[], stop?: AbortSignal): Promise<number> {
  const rehearsal = new Playback(
    new JtagChain(
      devices.map((device) => device.copy()),
      order.cableHz,
    ),
    order.file,
    order,
  );
  await pace(rehearsal, { stop });
  return rehearsal.seconds;
}

export async function playFile(
  transaction: Transaction,
  order: PlayOrder,
  watch: PlayWatch,
): Promise<PlayReport> {
  const { file } = order;
  const connection = new JtagConnection(transaction, order.cableHz);
  const { chain } = connection;
  if (transaction.mayLosePower)
    chain.powerFailsAt = transaction.powerLossPoint(await secondsOf(order, transaction.devices, watch.stop));
  watch.onStart?.(chain);
  const playback = new Playback(chain, file, order);
  const messages = (): Message[] => [...file.warnings.map(warning), ...playback.messages];
  await pace(playback, { ...watch, onProgress: () => watch.onProgress?.(chain, messages()) });
  const { exitCode = null, problem } = playback.end ?? {};

  const action = file.actions.length > 0 ? ` ${(order.action ?? 'program').toUpperCase()}` : '';
  const report = connection.commit({
    title: ({ isEmpty, summary }) => `Play${action}${isEmpty ? '' : `: ${summary}`}`,
    file: file.name,
    messages: messages(),
    problem,
  });
  return { ...report, exitCode, tckCycles: chain.tckCycles, exports: playback.exports };
}
