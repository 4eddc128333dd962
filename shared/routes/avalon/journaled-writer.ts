import type { Journal } from '../../bench/journal';
import type { FlashWriter } from '../../chip/flash/flash-array';
import type { WordRange } from '../../chip/geometry';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';

/** Is told of each erase and program as it completes, before the flash has changed. */
export interface WriteWatcher {
  erase(range: WordRange): void;
  programWord(address: number, word: number): void;
}

/** Passes a core's erases and programs on to the journal's device, and notes them. */
export function journaledWriter(journal: Journal, watcher?: WriteWatcher): FlashWriter {
  const { device } = journal;
  return {
    erase(range) {
      watcher?.erase(range);
      journal.erased(range, ERASE_SECONDS);
      return device.erase(range);
    },
    interruptErase(range, share) {
      journal.erased(range, ERASE_SECONDS);
      device.interruptErase(range, share);
    },
    programWord(address, word) {
      watcher?.programWord(address, word);
      journal.programmed(address, 1, WORD_PROGRAM_SECONDS.typical);
      device.programWord(address, word);
    },
    interruptProgram(address, word, share) {
      journal.programmed(address, 1, WORD_PROGRAM_SECONDS.typical);
      device.interruptProgram(address, word, share);
    },
  };
}
