import { contains, pagesOf, type Geometry, type WordRange } from '../geometry';

/**
 * How the images were written. That is all there is to judge an image by when it has no sync word. An image is
 * known by its first address and not by its name, since the ICB, which sets the mode, is written after it.
 */
export class WriteRecord {
  /** Written to their end, and not changed since. Only this outlives the process. */
  #finished: Set<number>;
  /** Being written, from their first word on. */
  #begun = new Set<number>();
  /** Pages where a word did not come out as it was meant to. */
  #flawedPages = new Set<number>();

  constructor(
    private readonly geometry: Geometry,
    finished: readonly WordRange[],
  ) {
    this.#finished = new Set(finished.map(({ start }) => start));
  }

  isFinished({ start }: WordRange): boolean {
    return this.#finished.has(start);
  }

  /** `images` are those that the range touches. */
  erased(range: WordRange, images: readonly WordRange[]): void {
    for (const { start } of images) this.#finished.delete(start);
    for (const starts of [this.#begun, this.#finished])
      for (const start of starts) if (contains(range, start)) starts.delete(start);
    for (const page of this.#flawedPages)
      if (contains(range, page * this.geometry.pageWords)) this.#flawedPages.delete(page);
  }

  /** Blank words were programmed. That begins an image, or carries one on. */
  extended(range: WordRange, images: readonly WordRange[]): void {
    if (this.#finished.size > 0)
      for (const { start } of images) if (this.#finished.delete(start)) this.#begun.add(start);
    if (range.length === 1 && range.start % this.geometry.pageWords !== 0) return;
    for (const { start } of this.geometry.sectors) if (contains(range, start)) this.#begun.add(start);
  }

  flawed(range: WordRange, images: readonly WordRange[]): void {
    for (const { start } of images) this.#finished.delete(start);
    for (const page of pagesOf(this.geometry, range)) this.#flawedPages.add(page);
  }

  /** The writer has come to an orderly end. It may still go on, so nothing is forgotten. */
  finish(images: readonly WordRange[]): void {
    for (const image of images) {
      const isFlawed = (): boolean =>
        pagesOf(this.geometry, image).some((page) => this.#flawedPages.has(page));
      if (this.#begun.has(image.start) && !this.isFinished(image) && !isFlawed())
        this.#finished.add(image.start);
    }
  }

  /** What was being written can no longer be finished. */
  breakOff(): void {
    this.#begun.clear();
  }
}
