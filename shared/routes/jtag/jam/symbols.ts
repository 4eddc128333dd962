import type { Scanner } from './scanner';

export interface Variable {
  name: string;
  /** Its place among the scalars and among the arrays of a run. */
  slot: number;
  isBoolean: boolean;
  isArray: boolean;
  /** That of its declaration; null while there is none. */
  block: string | null;
}

/** A label or a procedure. */
export interface Target {
  /** The index of a statement; negative until it is known. */
  entry: number;
}

type Shape = 'scalar' | 'array' | 'Boolean array';

/**
 * The names in a STAPL text, any of which may be used before it is declared. As in the vendor's players a variable
 * is seen everywhere, whatever USES says; but a procedure that declares a name again gets its own.
 */
export class Symbols {
  readonly variables: Variable[] = [];
  /** The procedure or data block being read. */
  block = '';
  readonly #byName = new Map<string, Variable>();
  readonly #targets = new Map<string, Target>();
  readonly #checks: (() => void)[] = [];

  constructor(private readonly scanner: Scanner) {}

  find(name: string): Variable {
    return this.#byName.get(`${this.block} ${name}`) ?? this.#byName.get(name) ?? this.#add(name, name);
  }

  declare(
    name: string,
    offset: number,
    type: Pick<Variable, 'isBoolean' | 'isArray'>,
    isShared: boolean,
  ): Variable {
    const known = this.find(name);
    if (known.block === this.block && (known.isArray !== type.isArray || known.isBoolean !== type.isBoolean))
      throw this.scanner.error(`${name} is already declared, with another type.`, offset);
    const isAnother = known.block !== null && known.block !== this.block;
    const variable = isAnother ? this.#add(name, isShared ? name : `${this.block} ${name}`) : known;
    return Object.assign(variable, type, { block: this.block });
  }

  use(name: string, offset: number, shape: Shape): Variable {
    const variable = this.find(name);
    const check = (): void => {
      const { block, isArray, isBoolean } = variable;
      if (block === null) throw this.scanner.error(`${name} is not declared.`, offset);
      if (shape === 'scalar' && isArray)
        throw this.scanner.error(`${name} is an array, and needs an index.`, offset);
      if (shape !== 'scalar' && !(isArray && (isBoolean || shape === 'array')))
        throw this.scanner.error(`${name} is no ${shape}.`, offset);
    };
    if (variable.block === null) this.#checks.push(check);
    else check();
    return variable;
  }

  define(kind: 'label' | 'procedure', name: string, offset: number, entry: number): void {
    const target = this.#target(kind, name);
    if (target.entry >= 0) throw this.scanner.error(`the ${kind} ${name} is defined twice.`, offset);
    target.entry = entry;
  }

  /** Reads the name of a label or a procedure. */
  refer(kind: 'label' | 'procedure'): Target {
    const { scanner, block } = this;
    const { offset } = scanner;
    const name = scanner.name();
    const target = this.#target(kind, name);
    this.#checks.push(() => {
      if (target.entry < 0)
        throw scanner.error(`there is no ${kind} ${name}${kind === 'label' ? ` in ${block}` : ''}.`, offset);
    });
    return target;
  }

  /** At the end of the text. */
  checkUses(): void {
    for (const check of this.#checks.splice(0)) check();
  }

  #target(kind: 'label' | 'procedure', name: string): Target {
    const key = kind === 'label' ? `${this.block} ${name}` : name;
    const target = this.#targets.get(key) ?? { entry: -1 };
    this.#targets.set(key, target);
    return target;
  }

  #add(name: string, key: string): Variable {
    const variable = { name, slot: this.variables.length, isBoolean: false, isArray: false, block: null };
    this.variables.push(variable);
    this.#byName.set(key, variable);
    return variable;
  }
}
