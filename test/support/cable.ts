/** Each clock is [TMS, TDI]. These go from Run-Test/Idle to Run-Test/Idle, by the state diagram of IEEE 1149.1. */
const moves = (...levels: number[]) => levels.map((tms) => [tms, 0]);
const shifted = (value: number, bits: number) =>
  Array.from({ length: bits }, (_, bit) => [Number(bit === bits - 1), (value >>> bit) & 1]);

export const RESET = moves(1, 1, 1, 1, 1, 0);
export const ir = (opcode: number) => [...moves(1, 1, 0, 0), ...shifted(opcode, 10), ...moves(1, 0)];
export const dr = (value: number, bits: number) => [
  ...moves(1, 0, 0),
  ...shifted(value, bits),
  ...moves(1, 0),
];
export const idle = (clocks: number) => Array.from({ length: clocks }, () => [0, 0]);

/** Enters ISP mode and programs Avalon word 0 of a 10M08 with 0x12345678. Address and word are scanned reversed. */
export const PROGRAM_WORD = [
  ...RESET,
  ...ir(0x2cc),
  ...ir(0x203),
  ...dr(0x002000, 23),
  ...ir(0x2f4),
  ...dr(0x1e6a2c48, 32),
];

/** The same word, read back, with a wait that suits any clock. */
export function wordSvf() {
  return `FREQUENCY 2.50E+07 HZ;
STATE IDLE;
SIR 10 TDI (006);
SDR 32 TDI (00000000) TDO (031820DD);
SIR 10 TDI (2CC);
SIR 10 TDI (203);
SDR 23 TDI (002000);
SIR 10 TDI (2F4);
SDR 32 TDI (1E6A2C48);
RUNTEST 8000 TCK;
SIR 10 TDI (203);
SDR 23 TDI (002000);
SIR 10 TDI (205);
SDR 32 TDI (00000000) TDO (1E6A2C48);
SIR 10 TDI (201);
RUNTEST 100 TCK;
`;
}

/** Each clock sets TCK low and then high, and `whileLow` and `whileHigh` follow those. */
export function asBitbang(clocks: number[][], whileLow = '', whileHigh = '') {
  return Buffer.from(
    clocks.map(([tms, tdi]) => `${tms * 2 + tdi}${whileLow}${4 + tms * 2 + tdi}${whileHigh}`).join(''),
  );
}

export function xvcRequest(command: string, count: number) {
  const request = Buffer.from(`${command}....`);
  request.writeUInt32LE(count, command.length);
  return request;
}

export function asXvc(clocks: number[][]) {
  const vectors = [0, 1].map((pin) => {
    const vector = Buffer.alloc(Math.ceil(clocks.length / 8));
    clocks.forEach((pins, bit) => (vector[bit >> 3] |= pins[pin] << (bit & 7)));
    return vector;
  });
  return Buffer.concat([xvcRequest('shift:', clocks.length), ...vectors]);
}
