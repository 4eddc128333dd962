import { App } from '../ui/app';
import { full10M50 } from './programmer.bench';
import { longestStall } from './stalls';

const FRAMES = 400;

/** From top to bottom, every frame onto rows that were not on screen. */
async function scrollThrough(grid: Element, frames: number) {
  for (let frame = 1; frame <= frames; frame++) {
    grid.scrollTop = (grid.scrollHeight * frame) / frames;
    await new Promise(requestAnimationFrame);
  }
}

export default async function* () {
  const app = new App();
  await app.launch();
  await app.show('Memory');
  await app.button('Open…').click();
  await app.choose('File…', full10M50('scrolled'));
  await app.page.getByText('10M50DAF484').waitFor();
  const grid = await app.page.getByRole('grid').elementHandle();
  const stall = await longestStall('Longest frame in scrolling a whole 10M50', app, () =>
    grid.evaluate(scrollThrough, FRAMES),
  );
  const rows = await grid.getAttribute('aria-rowcount');
  await app.page.locator(`[aria-rowindex="${rows}"]`).waitFor();
  await app.dispose();
  yield stall;
}
