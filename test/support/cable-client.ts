import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { asBitbang } from './cable';

export async function client(port: number) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return socket;
}

/** The answer to a read shows that everything before it has been clocked. */
export async function clock(socket: Socket, clocks: number[][]) {
  socket.write(Buffer.concat([asBitbang(clocks), Buffer.from('R')]));
  await once(socket, 'data');
}

export const closed = (socket: Socket) => new Promise((resolve) => socket.resume().on('close', resolve));
