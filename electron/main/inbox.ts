/** What waits for the page. The page fetches it when it is ready, so nothing is lost while it loads. */
export class Inbox {
  #paths: string[] = [];
  #notice: string | null = null;
  onArrival: () => void = () => undefined;

  addFiles(paths: string[]): void {
    this.#paths.push(...paths);
    this.onArrival();
  }

  /** For the next page that loads. */
  leaveNotice(text: string): void {
    this.#notice = text;
  }

  take(): { paths: string[]; notice: string | null } {
    const contents = { paths: this.#paths, notice: this.#notice };
    [this.#paths, this.#notice] = [[], null];
    return contents;
  }
}
