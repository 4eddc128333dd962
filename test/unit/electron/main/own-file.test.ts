import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { isOwnFile } from '../../../../electron/main/own-file';
import { RENDERER_FOLDER } from '../../../../electron/platform/node/places';

test.each([
  ['index.html', true],
  ['assets/..page.js', true],
  ['../main/app.js', false],
  ['../renderer-other/index.html', false],
])('the page may load %s: %s', (path, isOwn) => {
  expect(isOwnFile(pathToFileURL(join(RENDERER_FOLDER, path)).href)).toBe(isOwn);
});
