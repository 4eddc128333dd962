import { expect } from '@playwright/test';
import { HOST, test } from './app';

const LAG_MS = 300;

test('a view follows work whose news comes faster than the service answers', async ({ app }) => {
  test.skip(HOST !== 'chromium', 'Only a served window has a socket that can be slowed.');
  await app.page.routeWebSocket(/./, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((call) => setTimeout(() => server.send(call), LAG_MS));
  });
  await app.reload();
  await app.show('JTAG');
  await app.choose('Play File…', app.write('slow.svf', 'RUNTEST 1 SEC;\n'.repeat(3000)));
  await expect(app.region('JTAG').getByText('slow.svf has the chain.')).toBeVisible();
  await app.button('Stop').click();
  await expect(app.field('JTAG messages')).toContainText('Stopped.');
});
