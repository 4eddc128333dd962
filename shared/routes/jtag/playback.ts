import { toProblem, type Problem } from '../../base/errors';
import { counted } from '../../base/figures';
import { printable } from '../../base/names';
import { POWER_FAILURE, errorOf, explainNoise } from '../../bench/link';
import { info, warning, type Message } from '../../bench/messages';
import type { JtagChain } from './chain';
import type { PlayEnd, PlayRequest, Player, PlayerFile } from './player-file';

const MAX_CONSOLE_LINES = 2000;
const MAX_LINE_LENGTH = 1000;
const STOPPED: PlayEnd = {
  exitCode: null,
  problem: {
    code: 'stopped',
    message: 'Stopped. The flash keeps what was erased and written up to here, as a real one would.',
  },
};

/** Why work on a chain has failed, where the bench is to blame. */
export function benchProblem(chain: JtagChain, problem?: Problem): Problem | undefined {
  if (!chain.powered) return toProblem(errorOf(POWER_FAILURE));
  if (!problem || problem.code === 'stopped' || !chain.isGarbled) return problem;
  return {
    code: 'noisy-link',
    message: `${problem.message} ${explainNoise(chain.hertz, chain.noisyAboveHz)}`,
  };
}

/** One playing of an .svf, .jam or .jbc on the device clock, with all that it prints. */
export class Playback {
  readonly messages: Message[] = [];
  readonly exports: { key: string; value: number | string }[] = [];
  end: PlayEnd | null = null;
  /** The device time shown so far. The player itself runs a little ahead. */
  seconds = 0;
  readonly #player: Player;
  #result: PlayEnd | null = null;
  #droppedLines = 0;

  constructor(
    readonly chain: JtagChain,
    private readonly file: PlayerFile,
    request: PlayRequest,
  ) {
    this.#player = file.start(chain, request, {
      print: (line) => this.#keep(this.messages, info(null, printable(line.slice(0, MAX_LINE_LENGTH)))),
      export: (key, value) => this.#keep(this.exports, { key: printable(key), value }),
    });
  }

  get isOver(): boolean {
    return this.end !== null;
  }

  /** Runs until the device clock reads `seconds`, until `isDue` asks for a break, or to the end. */
  advanceTo(seconds: number, isDue: () => boolean): void {
    if (this.isOver) return;
    const isAhead = (): boolean => this.chain.seconds > seconds;
    if (!isAhead()) this.#result ??= this.#player.run(() => isAhead() || isDue() || !this.chain.powered);
    if (!this.chain.powered) this.#result = { exitCode: null };
    this.seconds = Math.min(seconds, this.chain.seconds);
    if (this.#result && !isAhead()) this.#finish(this.#result);
  }

  stop(): void {
    if (!this.isOver) this.#finish(STOPPED);
  }

  #keep<Line>(lines: Line[], line: Line): void {
    if (lines.length < MAX_CONSOLE_LINES) lines.push(line);
    else this.#droppedLines++;
  }

  #finish({ exitCode, problem: own }: PlayEnd): void {
    const problem = benchProblem(this.chain, own);
    this.end = { exitCode, ...(problem && { problem }) };
    this.chain.settle();
    if (this.#droppedLines > 0)
      this.messages.push(warning(`${counted(this.#droppedLines, 'more line')} of output left out.`));
    this.messages.push(...this.chain.takeNotices().map(warning));
    if (!problem) this.#labelImage();
  }

  /** The file's note gives the usercode of an image whose own cannot be read. */
  #labelImage(): void {
    const usercode = this.file.notes.get('USERCODE') ?? '';
    const [{ device, isp }, ...others] = this.chain.taps;
    if (others.length > 0 || isp.journal.isEmpty || !/^[\da-f]{8}$/i.test(usercode)) return;
    const { finishedImages, usercode: known } = device.configuration;
    if (finishedImages.includes('CFM0'))
      device.programHiddenBits({ usercode: known ?? parseInt(usercode, 16) });
  }
}
