import { expect, it } from 'vitest';
import { FlashArray, OnChipFlash, geometryOf, parsePart } from '@shared/index';

const coreWith = (options) => () => new OnChipFlash(parsePart('10M08SA'), options);

it.each([
  [/"10m08" is not a density/, () => geometryOf('10m08')],
  [/geometryOf/, () => new FlashArray('10M08')],
  [/parsePart/, () => new OnChipFlash('10M08SA')],
  [/"dual" is not a configuration mode/, coreWith({ mode: 'dual' })],
  [/Use parallel or serial/, coreWith({ interface: 'Serial' })],
  [/Use incrementing or wrapping/, coreWith({ burstMode: 'wrap' })],
  [/"ufm0" is not a sector/, coreWith({ access: { ufm0: 'read-only' } })],
  [/"rw" is not an access mode/, coreWith({ access: { UFM0: 'rw' } })],
  [/"fails" is not a fault/, coreWith({ macroFault: 'fails' })],
])('tells a caller in plain JavaScript of a slip: %s', (message, call) => expect(call).toThrow(message));
