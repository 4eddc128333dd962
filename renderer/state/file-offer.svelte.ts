import type { ChosenFile } from '@shared/base/chosen-file';

export type OfferedFile = ChosenFile & { about: string | null };
/** Null where the user cancelled. */
type Answer = OfferedFile | 'another' | null;

export interface OpenOffer {
  files: OfferedFile[];
  answer: (answer: Answer) => void;
}

/** Files that are offered before the system's file dialog opens, so that nobody has to hunt for an exercise's files. */
class FileOffer {
  source = (): Promise<OfferedFile[]> => Promise.resolve([]);
  open = $state.raw<OpenOffer | null>(null);

  async ask(fits: (file: OfferedFile) => boolean): Promise<Answer> {
    const files = (await this.source()).filter(fits);
    if (files.length === 0) return 'another';
    const answer = await new Promise<Answer>((resolve) => (this.open = { files, answer: resolve }));
    this.open = null;
    return answer;
  }
}

export const fileOffer = new FileOffer();
