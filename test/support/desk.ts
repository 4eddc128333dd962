import { expect, onTestFinished } from 'vitest';
import { parsePart } from '@shared/chip/part';
import { practicePof } from '@shared/features/examples/examples';
import { Service } from '../../electron/service/service';
import { Presenters } from '../../electron/window/presenters';
import { ufmHere } from './in-process';
import { workspace } from './workspace';

export const PART = '10M08SAE144C8G';

/** A library with `board` on its bench, and `ufm` run in this process: many commands in the time of one. */
export async function desk({ part = PART, mode = 'single-uncompressed' } = {}) {
  const space = workspace();

  const text = (...args) => ufmHere(space.libraryPath, args);

  async function ufm(...args) {
    const { status, stdout } = await text('--json', ...args);
    return { status, ...JSON.parse(stdout) };
  }

  await ufm('device', 'create', 'board', '--part', part, '--mode', mode, '--seed', '1', '--with-design');
  await ufm('bench', 'chain', 'board');
  return {
    ...space,
    text,
    ufm,
    pof: (name, made = {}) => {
      const { part: code = part, mode: own = mode, ufm: words = [], design = 2, options } = made;
      return space.write(name, practicePof(parsePart(code), own, Uint32Array.from(words), design, options));
    },
    runs: async (...args) => (await ufm('bench', ...(args.length > 0 ? args : ['show']))).chain[0].bootImage,
    firstUfmWord: async () => (await ufm('device', 'show', 'board')).sections.UFM.firstWords[0],
    /** The window's services on the same library. */
    window() {
      const opened = new Presenters(new Service(space.open()), () => {});
      onTestFinished(() => opened.close());
      opened.areas.programmer.configure({ cable: 'USB-Blaster [USB-0]', speed: 'instant' });
      return opened.areas;
    },
  };
}

/** What a user sees of a failure: Quartus's first error, and the explanation. */
export function expectFailure({ messages, error }, id, explanation) {
  expect(messages.find(({ severity }) => severity === 'error')).toMatchObject({ id });
  expect(error.message).toMatch(explanation);
}
