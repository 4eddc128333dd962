import { listed } from '@shared/base/figures';
import { openFpgaLoaderCommand, openocdCommand } from '@shared/routes/jtag/cable/client-commands';
import { CABLE_HOST, PROTOCOLS, PROTOCOL_TITLES, type CablePorts } from '@shared/routes/jtag/cable/protocol';
import { openCable } from '../service/jtag/cable';
import { JtagConnection } from '../service/jtag/connection';
import { untilEnded } from './serve';
import type { Session } from './session';
import { printJson, printLine, printRemark } from './terminal';

export interface CableOptions extends CablePorts {
  tck?: number;
}

export async function serveCable(session: Session, names: string[], options: CableOptions): Promise<void> {
  const { library } = session;
  // A chain that no client could get is refused now.
  const probe = new JtagConnection(library, names);
  probe.close();
  const devices = probe.devices.map(({ name }) => name);
  const idcodes = probe.devices.map(({ part }) => part.idcode);

  const namesPorts = PROTOCOLS.some((protocol) => options[protocol] !== undefined);
  const cable = await openCable(
    library,
    { deviceNames: () => devices, ports: namesPorts ? options : undefined, tckHz: options.tck },
    { onMessage: ({ severity, text }) => (severity === 'info' ? printRemark(text) : session.warn([text])) },
  );
  const ended = untilEnded();
  const { ports } = cable;
  const offers = PROTOCOLS.flatMap((protocol) =>
    ports[protocol] ? `${PROTOCOL_TITLES[protocol]} on ${CABLE_HOST}:${ports[protocol]}` : [],
  );
  if (session.json) printJson({ host: CABLE_HOST, ...ports, devices });
  else {
    printLine(`Listening: ${listed(offers)}`);
    printRemark('Ctrl-C saves and ends. To connect:');
    if (ports.bitbang) printRemark(`  ${openocdCommand(ports.bitbang, idcodes)}`);
    if (ports.xvc) printRemark(`  ${openFpgaLoaderCommand(ports.xvc)}`);
  }
  await ended;
  cable.close();
}
