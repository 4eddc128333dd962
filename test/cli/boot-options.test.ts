import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { desk } from '../support/desk';
import { fixture } from '../support/files';

const DUAL = fixture('pof/10m08-dual-compressed.pof');

const cof = (output) =>
  `<cof><output_filename>${output}</output_filename><mode>14</mode><MAX10_device_options>
   <config_from_cfm0_only>1</config_from_cfm0_only><watchdog_value>10</watchdog_value>
   </MAX10_device_options><ufm_studio><input>${DUAL}</input></ufm_studio></cof>`;

it('sets the watchdog and "CFM0 only" one at a time, and takes them back', async () => {
  const { ufm, path } = await desk();
  const file = path('top.pof');
  const change = async (...args) => {
    await ufm('convert', file, ...args, '-o', file);
    const { options, practiceOnly } = await ufm('inspect', file);
    return [options.watchdog, options.cfm0Only, practiceOnly];
  };
  expect((await ufm('convert', DUAL, '--watchdog', '0xFFF', '-o', file)).note).toContain('For practice only');
  expect(await change('--cfm0-only')).toEqual([4095, true, true]);
  expect(await change('--watchdog', '0')).toEqual([0, true, true]);
  expect(await change('--no-cfm0-only')).toEqual([0, false, true]);
  expect(await change('--watchdog', 'OFF')).toEqual([null, false, (await ufm('inspect', DUAL)).practiceOnly]);
});

it('refuses a watchdog that is too large or has no second image, and says where it is left out', async () => {
  const { ufm, path, pof } = await desk();
  const set = (file, value, output = 'out.pof') =>
    ufm('convert', file, '--watchdog', value, '-o', path(output));
  expect(await set(DUAL, '0x1000')).toMatchObject({
    status: 2,
    error: { message: expect.stringContaining('from 0 to 0xFFF, or "off"') },
  });
  expect(await set(pof('single.pof'), '1')).toMatchObject({
    status: 2,
    error: { message: expect.stringMatching(/needs dual .*single\.pof has single uncompressed/) },
  });
  expect(existsSync(path('out.pof'))).toBe(false);
  expect((await set(DUAL, '1', 'out.rpd')).warnings).toEqual([expect.stringContaining('cannot hold')]);
});

it("carries a .cof's options into the .pof and onto the device", async () => {
  const { ufm, text, write, path, window } = await desk();
  const setupFile = write('top.cof', cof(path('top.pof')));
  expect((await text('cpf', '-c', setupFile)).status).toBe(0);
  expect((await ufm('device', 'show', 'board')).options).toMatchObject({ watchdog: null, cfm0Only: false });
  await ufm('program', 'board', path('top.pof'));
  expect((await ufm('device', 'show', 'board')).options).toMatchObject({ watchdog: 16, cfm0Only: true });
  for (const command of [
    ['inspect', path('top.pof')],
    ['device', 'show', 'board'],
  ])
    expect((await text(...command)).stdout).toMatch(/Watchdog +0x010\nCFM0 only +on\n/);

  const { convert, files } = window();
  const { setup } = convert.openSetup(files.choosePath(setupFile).id);
  expect(readFileSync(path('top.pof')).equals(convert.generate(setup, null).bytes)).toBe(true);
});
