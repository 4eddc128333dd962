import type { Library } from '../library/library';
import type { HeldWrites } from './held-writes';

/** The fields of the window's forms, as plain data. */
export class FormsService {
  readonly #unwritten = new Map<string, object>();

  constructor(
    private readonly library: Library,
    private readonly held: HeldWrites,
  ) {}

  read(name: string): Record<string, unknown> {
    return { ...this.library.settings.get(`form ${name}`), ...this.#unwritten.get(name) };
  }

  change(name: string, fields: object): void {
    const { library } = this;
    this.#unwritten.set(name, { ...this.#unwritten.get(name), ...fields });
    this.held.hold(`form ${name}`, () => {
      library.changeUnnoticed(() => library.settings.set(`form ${name}`, this.read(name)));
      this.#unwritten.delete(name);
    });
  }
}
