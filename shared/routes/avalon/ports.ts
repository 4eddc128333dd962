import type { Part } from '../../chip/part';
import { AddressMap } from './address-map';
import { beatsPerWord, kindOf, type CoreParameters } from './parameters';

export interface Port {
  name: string;
  direction: 'input' | 'output';
  width: number;
}

export function bitsFor(value: number): number {
  return 32 - Math.clz32(value);
}

/** Table 9 of the guide. */
export function portsOf(part: Part, parameters: CoreParameters): Port[] {
  const map = new AddressMap(part, parameters.mode, parameters.access);
  const beats = beatsPerWord(kindOf(part, parameters));
  const dataWidth = 32 / beats;
  const input = (name: string, width = 1): Port => ({ name, direction: 'input', width });
  const output = (name: string, width = 1): Port => ({ name, direction: 'output', width });
  const ifWritable = (...ports: Port[]): Port[] => (map.isWritable ? ports : []);
  return [
    input('clock'),
    input('reset_n'),
    input('avmm_data_addr', bitsFor(map.words - 1)),
    input('avmm_data_read'),
    ...ifWritable(input('avmm_data_write'), input('avmm_data_writedata', dataWidth)),
    input('avmm_data_burstcount', bitsFor(parameters.burstCount * beats)),
    output('avmm_data_waitrequest'),
    output('avmm_data_readdatavalid'),
    output('avmm_data_readdata', dataWidth),
    ...ifWritable(
      input('avmm_csr_addr'),
      input('avmm_csr_read'),
      input('avmm_csr_write'),
      input('avmm_csr_writedata', 32),
      output('avmm_csr_readdata', 32),
    ),
  ];
}
