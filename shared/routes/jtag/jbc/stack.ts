import { grouped } from '../../../base/figures';
import { MAX_STACK, fault } from '../jam/limits';

/** Of 32-bit integers. A depth counts from 0 at the top. */
export class Stack {
  size = 0;
  readonly #values = new Int32Array(MAX_STACK);

  push(value: number): void {
    if (this.size === MAX_STACK)
      throw fault(`the stack grows past the limit of ${grouped(MAX_STACK)} entries.`);
    this.#values[this.size++] = value;
  }

  pop(): number {
    return this.#values[(this.size = this.#indexAt(0))];
  }

  peek(depth: number): number {
    return this.#values[this.#indexAt(depth)];
  }

  /** With the top. */
  swap(depth: number): void {
    const [top, other] = [this.peek(0), this.peek(depth)];
    this.#values[this.size - 1] = other;
    this.#values[this.size - 1 - depth] = top;
  }

  copy(depth: number): void {
    this.push(this.peek(depth));
  }

  #indexAt(depth: number): number {
    if (depth < 0 || depth >= this.size) throw fault('this instruction needs more than is on the stack.');
    return this.size - 1 - depth;
  }
}
