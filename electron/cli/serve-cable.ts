import { listed } from '@shared/base/figures';
import { openFpgaLoaderCommand, openocdCommand } from '@shared/routes/jtag/cable/client-commands';
import { CABLE_HOST, PROTOCOL_TITLES, PROTOCOLS, type CablePorts } from '@shared/routes/jtag/cable/protocol';
import { untilEndSignal } from '../platform/node/signals';
import type { Session } from './session';
import { printJson, printLine, printRemark } from './terminal';

export interface CableOptions extends CablePorts {
  tck?: number;
}

export async function serveCable(session: Session, names: string[], options: CableOptions): Promise<void> {
  const { jtag } = session.service;
  // A chain that no client could get is refused now.
  const probed = jtag.probe(names);
  const devices = probed.map(({ name }) => name);
  const idcodes = probed.map(({ part }) => part.idcode);
  const namesPorts = PROTOCOLS.some((protocol) => options[protocol] !== undefined);
  const cable = await jtag.openCable(
    { deviceNames: () => devices, ports: namesPorts ? options : undefined, tckHz: options.tck },
    {
      onMessage: ({ severity, text }) => (severity === 'info' ? printRemark(text) : session.warn([text])),
      onLost: (problem) => session.fail(problem),
    },
  );
  const ended = untilEndSignal();
  const { ports } = cable;
  const offers = PROTOCOLS.flatMap((protocol) =>
    ports[protocol] ? `${PROTOCOL_TITLES[protocol]} on ${CABLE_HOST}:${ports[protocol]}` : [],
  );
  if (session.json) printJson({ host: CABLE_HOST, ...ports, devices });
  else {
    printLine(`Listening: ${listed(offers)}`);
    printRemark(`Ctrl-C saves and ends. To play FILE.svf on ${devices[0]}:`);
    if (ports.bitbang) printRemark(`  ${openocdCommand(ports.bitbang, idcodes)}`);
    if (ports.xvc) printRemark(`  ${openFpgaLoaderCommand(ports.xvc, idcodes)}`);
  }
  await ended;
  cable.close();
  await session.service.stopJobs();
}
