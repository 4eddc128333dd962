import { viewOf } from '../../../base/bytes';
import { grouped, hex } from '../../../base/figures';
import type { Bits } from '../bits';
import type { RegisterKind } from '../chain';
import { divide, isLoopDone, remainder } from '../jam/arithmetic';
import { JamArray, integerOfSlice, sliceOfInteger, type Slice } from '../jam/arrays';
import { fault } from '../jam/limits';
import type { Machine, PaddingSide } from '../jam/machine';
import type { Interpreter } from '../jam/player';
import { atLeast, falling } from '../jam/range-rules';
import { OP, lengthOf } from './opcodes';
import { Stack } from './stack';

export interface ByteCodeSymbol {
  name: string;
  isBoolean: boolean;
  isArray: boolean;
  size: number;
  /** What a scalar starts as. */
  value: number;
  /** What an array starts as, unless that is zeros. */
  words?: Bits;
}

/** Code whose opcodes and arguments have been checked. */
export interface ByteCode {
  /** Its offset in the file. */
  start: number;
  bytes: Uint8Array;
  /** By address, whether an instruction starts there. */
  isInstruction: Uint8Array;
  symbols: ByteCodeSymbol[];
  strings: Map<number, string>;
}

const ARITHMETIC: Partial<Record<number, (a: number, b: number) => number>> = {
  [OP.ADD]: (a, b) => a + b,
  [OP.SUB]: (a, b) => a - b,
  [OP.MULT]: Math.imul,
  [OP.DIV]: divide,
  [OP.MOD]: remainder,
  [OP.SHL]: (a, b) => a << b,
  [OP.SHR]: (a, b) => a >> b,
  [OP.AND]: (a, b) => a & b,
  [OP.OR]: (a, b) => a | b,
  [OP.XOR]: (a, b) => a ^ b,
  [OP.GT]: (a, b) => Number(a > b),
  [OP.LT]: (a, b) => Number(a < b),
  [OP.EQU]: (a, b) => Number(a === b),
};

/** Each comes with ones, with data from the stack and with data from an array. */
const PADDINGS: { register: RegisterKind; side: PaddingSide; opcodes: number[] }[] = [
  { register: 'dr', side: 'pre', opcodes: [OP.DPR, OP.DPRL, OP.DPRA] },
  { register: 'dr', side: 'post', opcodes: [OP.DPO, OP.DPOL, OP.DPOA] },
  { register: 'ir', side: 'pre', opcodes: [OP.IPR, OP.IPRL, OP.IPRA] },
  { register: 'ir', side: 'post', opcodes: [OP.IPO, OP.IPOL, OP.IPOA] },
];

/** One run of a .jbc. */
export class ByteCodeRun implements Interpreter {
  readonly #stack = new Stack();
  readonly #view: DataView;
  readonly #scalars: Int32Array;
  #arrays: JamArray[] = [];
  #next = -1;
  /** The array that the last scan captured into. */
  #captured: Bits | null = null;

  /** `entries` are the procedures to run, in order. */
  constructor(
    private readonly machine: Machine,
    private readonly code: ByteCode,
    private readonly entries: number[],
  ) {
    this.#view = viewOf(code.bytes);
    this.#scalars = Int32Array.from(code.symbols, ({ value }) => value);
  }

  advance(): void {
    const { machine } = this;
    const { bytes } = this.code;
    if (this.#next < 0) this.#begin();
    while (machine.steps++ < machine.breakAt) {
      if (this.#next === bytes.length) throw fault('the code runs past its end.');
      const opcode = bytes[(machine.at = this.#next)];
      this.#next += lengthOf(opcode);
      this.#perform(opcode, opcode >= OP.PSHL ? this.#argument(0) : 0);
    }
  }

  placeOf(at: number): string {
    return `offset ${hex(this.code.start + at, 1)}`;
  }

  #begin(): void {
    this.#arrays = this.code.symbols.map(({ name, isBoolean, isArray, size, words }) => {
      const array = new JamArray(name, isBoolean);
      if (isArray) this.machine.allocate(array, size);
      if (words) array.words.set(words);
      return array;
    });
    this.#return();
  }

  #argument(index: number): number {
    return this.#view.getInt32(this.machine.at + 1 + 4 * index);
  }

  #perform(opcode: number, argument: number): unknown {
    const stack = this.#stack;
    switch (opcode) {
      case OP.PSH0:
      case OP.PSHL:
        return stack.push(argument);
      case OP.PSHV:
        return stack.push(this.#scalars[argument]);
      case OP.POPV:
        return (this.#scalars[argument] = stack.pop());
      case OP.JMPZ:
        return stack.pop() === 0 && (this.#next = argument);
      case OP.JMP:
        return (this.#next = argument);
      case OP.CALL:
        stack.push(this.#next);
        return (this.#next = argument);
      case OP.RET:
        return this.#return();
      case OP.NEXT:
        return this.#endLoop(argument);
      case OP.PSHE:
        return stack.push(this.#arrays[argument].get(stack.pop()));
      case OP.POPE:
        return this.#arrays[argument].set(stack.pop(), stack.pop());
      case OP.DUP:
      case OP.DUPN:
        return stack.copy(argument);
      case OP.SWP:
        return stack.swap(1);
      case OP.SWPN:
        return stack.swap(argument);
      case OP.POPT:
        return stack.pop();
      case OP.NOT:
        return stack.push(~stack.pop());
      case OP.INV:
        return stack.push(Number(stack.pop() === 0));
      case OP.ABS:
        return stack.push(Math.abs(stack.pop()));
      case OP.NOP:
        return;
    }
    const combine = ARITHMETIC[opcode];
    if (!combine) return this.#performOnData(opcode, argument);
    const right = stack.pop();
    stack.push(combine(stack.pop(), right));
  }

  #performOnData(opcode: number, argument: number): void {
    const { machine } = this;
    const stack = this.#stack;
    switch (opcode) {
      case OP.PSHA:
        return this.#pushBits(argument);
      case OP.POPA: {
        const to = falling(this.#arrays[argument].slice(stack.pop(), stack.pop()), 'the target');
        return machine.fill(to, sliceOfInteger(stack.pop()));
      }
      case OP.COPY:
        return this.#copy(argument, this.#argument(1));
      case OP.DYNA: {
        const size = stack.pop();
        return size > this.#arrays[argument].size
          ? machine.allocate(this.#arrays[argument], size)
          : undefined;
      }
      case OP.BCH0:
        for (const depth of [1, 7, 1, 6]) stack.swap(depth);
        stack.copy(8);
        stack.swap(2);
        stack.swap(1);
        stack.copy(6);
        return stack.copy(6);
      case OP.CMPA:
        return this.#compareArrays();
      case OP.CMPS: {
        const [found, expected, mask] = [0, 1, 2].map(() => sliceOfInteger(stack.pop()));
        return stack.push(Number(machine.compare(stack.pop(), found, expected, mask, true)));
      }
      case OP.PSTR:
        return machine.append(this.#string(argument));
      case OP.PINT:
        return machine.append(String(stack.pop()));
      case OP.PCHR:
        return machine.append(String.fromCharCode(stack.pop() & 0xff));
      case OP.PRNT:
        return machine.printLine();
      case OP.EXPT:
        return machine.export(this.#string(argument), stack.pop());
      case OP.EXPV:
        return machine.export(
          this.#string(argument),
          falling(this.#popSlice(stack.pop()), 'the exported range'),
        );
      case OP.EXIT:
        return machine.exit(stack.pop());
      default:
        return this.#performOnPort(opcode, argument);
    }
  }

  #performOnPort(opcode: number, argument: number): void {
    const { machine } = this;
    const stack = this.#stack;
    switch (opcode) {
      case OP.DS:
      case OP.IS:
        return this.#scan(opcode === OP.IS ? 'ir' : 'dr', argument);
      case OP.DSC:
      case OP.ISC:
        return this.#scan(opcode === OP.ISC ? 'ir' : 'dr', argument, this.#popSlice(this.#argument(1)));
      case OP.DSS:
      case OP.ISS:
        return void this.#scanInteger(opcode === OP.ISS ? 'ir' : 'dr');
      case OP.DSSC:
      case OP.ISSC:
        return stack.push(this.#scanInteger(opcode === OP.ISSC ? 'ir' : 'dr'));
      case OP.ST:
      case OP.SINT:
        return machine.goTo(argument);
      case OP.ISTP:
      case OP.DSTP:
        return machine.stopIn(opcode === OP.ISTP ? 'ir' : 'dr', argument);
      case OP.WAIT:
        machine.wait(argument, stack.pop(), stack.pop(), this.#argument(1));
        // The longest wait allowed, in both units, which a simulated one cannot overrun.
        stack.pop();
        return void stack.pop();
      default:
        return this.#pad(opcode, argument);
    }
  }

  #pad(opcode: number, argument: number): void {
    for (const { register, side, opcodes } of PADDINGS) {
      const [withOnes, withInteger, withArray] = opcodes;
      if (opcode === withOnes) this.machine.pad(register, side, this.#stack.pop());
      if (opcode === withInteger)
        this.machine.pad(register, side, this.#stack.pop(), sliceOfInteger(this.#stack.pop()));
      if (opcode !== withArray) continue;
      const data = falling(this.#popSlice(argument), 'the padding');
      this.machine.pad(register, side, data.count, data);
    }
  }

  #scan(register: RegisterKind, symbol: number, capture?: Slice): void {
    const data = this.#popSlice(symbol);
    const count = this.#stack.pop();
    if (capture) {
      atLeast(count, data, 'the data');
      atLeast(count, capture, 'the CAPTURE range');
    }
    // A rising range is turned round over the length of the scan, not over its own.
    this.machine.scan(register, count, data.reversed ? { ...data, count } : data, capture);
    this.#captured = capture?.bits ?? null;
  }

  #scanInteger(register: RegisterKind): number {
    const data = sliceOfInteger(this.#stack.pop());
    return this.machine.scan(register, this.#stack.pop(), data)[0];
  }

  #pushBits(symbol: number): void {
    const stack = this.#stack;
    const from = falling(this.#arrays[symbol].slice(stack.pop(), stack.pop()), 'the source');
    if (from.count > 32) throw fault(`an integer holds 32 bits, but the range has ${grouped(from.count)}.`);
    stack.push(integerOfSlice(from));
  }

  #copy(source: number, target: number): void {
    const from = this.#popSlice(source);
    const to = this.#popSlice(target);
    if ((from.reversed || to.reversed) && from.count !== to.count)
      throw fault(
        `a copy with a range from low to high needs equal lengths, but the source has ${grouped(from.count)} and the target ${grouped(to.count)}.`,
      );
    this.machine.copy(to, from);
  }

  #compareArrays(): void {
    const [first, second, mask] = [0, 1, 2].map((index) =>
      falling(this.#popSlice(this.#argument(index)), 'a compared range'),
    );
    const [found, expected] = second.bits === this.#captured ? [second, first] : [first, second];
    const count = Math.min(first.count, second.count, mask.count);
    this.#stack.push(
      Number(this.machine.compare(count, found, expected, mask, found.bits === this.#captured)),
    );
  }

  #popSlice(symbol: number): Slice {
    const array: JamArray | undefined = this.#arrays[symbol];
    if (!array?.isBoolean) throw fault(`the symbol ${symbol} is no Boolean array.`);
    const right = this.#stack.pop();
    return array.slice(this.#stack.pop(), right);
  }

  #string(id: number): string {
    return this.code.strings.get(id) ?? '';
  }

  #endLoop(counter: number): void {
    const stack = this.#stack;
    const [step, limit, top] = [stack.peek(0), stack.peek(1), stack.peek(2)];
    if (isLoopDone(this.#scalars[counter], limit, step)) return void (stack.size -= 3);
    this.#scalars[counter] += step;
    this.#jump(top);
  }

  /** On an empty stack, the action's next procedure starts. */
  #return(): void {
    const address = this.#stack.size > 0 ? this.#stack.pop() : this.entries.shift();
    if (address === undefined) this.machine.exit(0);
    else this.#jump(address);
  }

  #jump(address: number): void {
    if (!this.code.isInstruction[address]) throw fault(`no instruction starts at the address ${address}.`);
    this.#next = address;
  }
}
