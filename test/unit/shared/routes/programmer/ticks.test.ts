import { expect, it } from 'vitest';
import { tickRefusal, withTick } from '@shared/routes/programmer/ticks';

const clicks = (...steps) =>
  steps.reduce(
    (ticks, [line, operation, on = true]) => withTick(ticks, ['CFM0', 'UFM'], line, operation, on),
    {},
  );

it('ticks every section with the file line', () => {
  expect(clicks(['file', 'program'])).toEqual({ file: ['program'], CFM0: ['program'], UFM: ['program'] });
});

it('clears the file line with a section, but does not tick it with all of them', () => {
  expect(clicks(['file', 'verify'], ['CFM0', 'verify', false])).toEqual({ UFM: ['verify'] });
  expect(clicks(['CFM0', 'program'], ['UFM', 'program'])).toEqual({ CFM0: ['program'], UFM: ['program'] });
});

it('lets Examine exclude everything, and Erase everything but Blank-Check', () => {
  expect(clicks(['file', 'program'], ['file', 'verify'], ['UFM', 'examine'])).toEqual({ UFM: ['examine'] });
  expect(clicks(['UFM', 'program'], ['UFM', 'blank-check'], ['UFM', 'erase'])).toEqual({
    UFM: ['blank-check', 'erase'],
  });
  expect(clicks(['file', 'erase'], ['UFM', 'program'])).toEqual({ UFM: ['program'] });
});

it('keeps the Security Bit with Program', () => {
  expect(clicks(['file', 'security']).file).toEqual(['program', 'security']);
  expect(clicks(['file', 'security'], ['CFM0', 'program', false])).toEqual({ UFM: ['program'] });
});

it('says why a box is disabled', () => {
  expect(tickRefusal('flash', 'isp-clamp')).toMatch(/pins are not emulated/);
  expect(tickRefusal('nothing', 'verify')).toMatch(/needs a file/);
  expect(tickRefusal('nothing', 'examine')).toBeNull();
});
