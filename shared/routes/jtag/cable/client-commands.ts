import { hex } from '../../../base/figures';
import { IR_BITS } from '../instructions';
import { CABLE_HOST } from './protocol';

/** `idcodes` run from TDI to TDO, and OpenOCD lists its taps the other way. */
export function openocdCommand(port: number, idcodes: readonly number[]): string {
  const taps = idcodes.map(
    (idcode, index) => `jtag newtap max10_${index + 1} tap -irlen ${IR_BITS} -expected-id ${hex(idcode)}`,
  );
  const commands = [
    'gdb_port disabled; tcl_port disabled; telnet_port disabled',
    `adapter driver remote_bitbang; remote_bitbang host ${CABLE_HOST}; remote_bitbang port ${port}`,
    'transport select jtag',
    ...taps.reverse(),
    'init',
    `svf -quiet ${taps.length > 1 ? '-tap max10_1.tap ' : ''}FILE.svf`,
    'shutdown',
  ];
  return `openocd ${commands.map((command) => `-c "${command}"`).join(' ')}`;
}

export function openFpgaLoaderCommand(port: number): string {
  return `openFPGALoader -c xvc-client --ip ${CABLE_HOST} --port ${port} --detect`;
}
