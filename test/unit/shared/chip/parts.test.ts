import { describe, expect, it } from 'vitest';
import { geometryOf, piecesOf } from '@shared/chip/geometry';
import { modesOf, parseMode, sectionsOf } from '@shared/chip/modes';
import { namesSharingIdcode, parsePart } from '@shared/chip/part';

describe('Table 1 of the user guide', () => {
  it.each([
    ['10M02', 96, 544],
    ['10M04', 1248, 2240],
    ['10M08', 1376, 2240],
    ['10M16', 2368, 4224],
    ['10M25', 3200, 5888],
    ['10M40', 5888, 10752],
    ['10M50', 5888, 10752],
  ])(
    'a %s has at most %i Kb of user flash and %i Kb of configuration flash',
    (density, user, configuration) => {
      const part = parsePart(density + (density === '10M02' ? 'SC' : 'SA'));
      const kilobits = (ranges) => ranges.reduce((total, { length }) => total + (length * 32) / 1024, 0);
      expect(kilobits(sectionsOf(part, 'single-compressed').filter(({ name }) => name === 'UFM'))).toBe(user);
      expect(kilobits(geometryOf(density).sectors.filter(({ name }) => name.startsWith('CFM')))).toBe(
        configuration,
      );
    },
  );
});

describe('ordering codes', () => {
  it.each([
    ['10M08SAE144C8G', '10M08SAE144', 'analog', 'single', 0x031820dd],
    [' 10m08sae144 ', '10M08SAE144', 'analog', 'single', 0x031820dd],
    ['10M50DAF484C6GES', '10M50DAF484ES', 'analog', 'dual', 0x031050dd],
    ['10M50DAF484ES', '10M50DAF484ES', 'analog', 'dual', 0x031050dd],
    ['10M02DCV36I7G', '10M02DCV36', 'compact', 'dual', 0x031010dd],
    ['10m04sc', '10M04SC', 'compact', 'single', 0x0318a0dd],
    ['10M08DFV81C8G', '10M08DFV81', 'flash', 'dual', 0x031020dd],
    ['10M16-SA-U169-I7P', '10M16SAU169', 'analog', 'single', 0x031830dd],
    ['10M25DCF256A7G', '10M25DCF256', 'compact', 'dual', 0x031040dd],
    ['10M40SCE144C8', '10M40SCE144', 'compact', 'single', 0x0318d0dd],
    ['10M50DDF484I7G', '10M50DDF484', 'analog', 'dual', 0x131050dd],
  ])('reads %j', (text, name, variant, supply, idcode) => {
    expect(parsePart(text)).toMatchObject({ name, variant, supply, idcode });
  });

  it.each([
    ['EP4CE22F17', /not a MAX 10/],
    ['10M08', /10M08SA/],
    ['10M12SAE144', /no MAX 10 density/],
    ['10M02SAE144', /only in the compact/],
    ['10M02SCU324C8G', /another die/],
  ])('refuses %j', (text, reason) => expect(() => parsePart(text)).toThrow(reason));

  it('cannot tell variants apart by their ID code', () => {
    expect(namesSharingIdcode(parsePart('10M08SAE144'))).toEqual(['10M08SA', '10M08SC', '10M08SF']);
    expect(namesSharingIdcode(parsePart('10M02SCE144'))).toEqual(['10M02SC']);
  });
});

describe('Tables 2 and 3', () => {
  it('gives flash and analog parts five modes, and compact parts two with a reason for the rest', () => {
    expect(modesOf(parsePart('10M16SF'))).toHaveLength(5);
    expect(modesOf(parsePart('10M16SC'))).toEqual(['single-uncompressed', 'single-compressed']);
    expect(() => parseMode(parsePart('10M16SC'), 'dual-compressed')).toThrow(/one image only/);
    expect(() => parseMode(parsePart('10M16SC'), 'single-compressed-meminit')).toThrow(
      /no memory initialization/,
    );
  });

  it.each([
    [
      '10M04SA',
      'dual-compressed',
      { UFM: [0x4800, 0x4000], CFM0: [0x2b800, 0x23000], CFM1: [0x8800, 0x23000] },
    ],
    ['10M25SA', 'single-uncompressed', { UFM: [0x1000, 0x3c000], CFM0: [0x3d000, 0x84000] }],
    ['10M40DC', 'single-compressed', { UFM: [0x2000, 0x10000, 0x72000, 0x48000], CFM0: [0xba000, 0xa8000] }],
    ['10M50DA', 'single-compressed-meminit', { UFM: [0x2000, 0x10000], CFM0: [0x12000, 0x150000] }],
  ])('lays a %s out for %s', (code, mode, expected) => {
    const sections = sectionsOf(parsePart(code), mode).map((section) => [
      section.name,
      piecesOf(section).flatMap(({ start, length }) => [start * 4, length * 4]),
    ]);
    expect(Object.fromEntries(sections)).toEqual(expected);
  });
});
