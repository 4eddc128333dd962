import type { z } from 'zod';
import type { Problem } from '../base/errors';

/** For each method of an area, the schema of its arguments. The service checks every call against it. */
export type ArgumentSchemas<Area> = {
  [Method in keyof Area]: Area[Method] extends (...args: infer Arguments) => unknown
    ? z.ZodType<Arguments>
    : never;
};

/** An area as the window sees it, on the far side of IPC or a WebSocket. */
export type Remote<Area> = {
  [Method in keyof Area]: Area[Method] extends (...args: infer Arguments) => infer Result
    ? (...args: Arguments) => Promise<Awaited<Result>>
    : never;
};

/** Errors travel as values, since neither transport keeps an error's fields. */
export type Reply<Value = unknown> = { value: Value } | { problem: Problem };
