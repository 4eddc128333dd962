/** The top two bits of an opcode count its arguments, of 32 bits each. */
// prettier-ignore
export const OP = {
  NOP: 0x00, DUP: 0x01, SWP: 0x02, ADD: 0x03, SUB: 0x04, MULT: 0x05, DIV: 0x06, MOD: 0x07,
  SHL: 0x08, SHR: 0x09, NOT: 0x0a, AND: 0x0b, OR: 0x0c, XOR: 0x0d, INV: 0x0e, GT: 0x0f,
  LT: 0x10, RET: 0x11, CMPS: 0x12, PINT: 0x13, PRNT: 0x14, DSS: 0x15, DSSC: 0x16, ISS: 0x17,
  ISSC: 0x18, DPR: 0x1c, DPRL: 0x1d, DPO: 0x1e, DPOL: 0x1f, IPR: 0x20, IPRL: 0x21, IPO: 0x22,
  IPOL: 0x23, PCHR: 0x24, EXIT: 0x25, EQU: 0x26, POPT: 0x27, ABS: 0x2c, BCH0: 0x2d, PSH0: 0x2f,
  PSHL: 0x40, PSHV: 0x41, JMP: 0x42, CALL: 0x43, NEXT: 0x44, PSTR: 0x45, SINT: 0x47, ST: 0x48,
  ISTP: 0x49, DSTP: 0x4a, SWPN: 0x4b, DUPN: 0x4c, POPV: 0x4d, POPE: 0x4e, POPA: 0x4f, JMPZ: 0x50,
  DS: 0x51, IS: 0x52, DPRA: 0x53, DPOA: 0x54, IPRA: 0x55, IPOA: 0x56, EXPT: 0x57, PSHE: 0x58,
  PSHA: 0x59, DYNA: 0x5a, EXPV: 0x5c,
  COPY: 0x80, DSC: 0x82, ISC: 0x83, WAIT: 0x84,
  CMPA: 0xc0,
} as const;

export type ArgumentKind = 'address' | 'scalar' | 'array' | 'Boolean array' | 'state' | 'string';

const KINDS: Record<ArgumentKind, number[]> = {
  address: [OP.JMP, OP.CALL, OP.JMPZ],
  scalar: [OP.PSHV, OP.POPV, OP.NEXT],
  array: [OP.PSHE, OP.POPE, OP.DYNA],
  'Boolean array': [
    OP.PSHA,
    OP.POPA,
    OP.DS,
    OP.IS,
    OP.DPRA,
    OP.DPOA,
    OP.IPRA,
    OP.IPOA,
    OP.COPY,
    OP.DSC,
    OP.ISC,
    OP.CMPA,
  ],
  state: [OP.SINT, OP.ST, OP.ISTP, OP.DSTP, OP.WAIT],
  string: [OP.PSTR, OP.EXPT, OP.EXPV],
};

/** What all the arguments of an opcode are. Plain numbers are not listed. */
export const ARGUMENT_KINDS = new Map(
  Object.entries(KINDS).flatMap(([kind, opcodes]) =>
    opcodes.map((opcode) => [opcode, kind as ArgumentKind] as const),
  ),
);

export function lengthOf(opcode: number): number {
  return 1 + 4 * (opcode >> 6);
}
