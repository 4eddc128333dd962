import { hex } from '../../../base/figures';
import { IR_BITS } from '../instructions';
import { CABLE_HOST } from './protocol';

// Each command plays FILE.svf on one device. `idcodes` run from TDI to TDO, and `chosen` is an index among them.

function tapName(index: number): string {
  return `max10_${index + 1}`;
}

/** OpenOCD lists its taps from TDO to TDI. */
export function openocdCommand(port: number, idcodes: readonly number[], chosen = 0): string {
  const taps = idcodes.map(
    (idcode, index) => `jtag newtap ${tapName(index)} tap -irlen ${IR_BITS} -expected-id ${hex(idcode)}`,
  );
  const commands = [
    'gdb_port disabled; tcl_port disabled; telnet_port disabled',
    `adapter driver remote_bitbang; remote_bitbang host ${CABLE_HOST}; remote_bitbang port ${port}`,
    'transport select jtag',
    ...taps.reverse(),
    'init',
    `svf -quiet ${taps.length > 1 ? `-tap ${tapName(chosen)}.tap ` : ''}FILE.svf`,
    'shutdown',
  ];
  return `openocd ${commands.map((command) => `-c "${command}"`).join(' ')}`;
}

export function openFpgaLoaderCommand(port: number, idcodes: readonly number[], chosen = 0): string {
  const device = idcodes.length > 1 ? `--index-chain ${chosen} ` : '';
  return `openFPGALoader -c xvc-client --ip ${CABLE_HOST} --port ${port} ${device}FILE.svf`;
}
