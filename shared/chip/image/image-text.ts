import type { ImageCheck } from './image-check';

type Described = Pick<ImageCheck, 'state' | 'density' | 'compressed' | 'memoryInit' | 'fault'>;

const STATE_TEXTS: Record<ImageCheck['state'], string> = {
  good: 'Every CRC holds.',
  damaged: '',
  blank: '',
  'stand-in': 'It is whole, and for practice only.',
  unchecked: 'It has no sync word, so it may be encrypted.',
};

/** What there is to say of an image beyond its state: `For a 10M08, compressed. Every CRC holds.` */
export function describeImage({ state, density, compressed, memoryInit, fault }: Described): string {
  if (state === 'blank') return '';
  const packing = compressed ? 'compressed' : 'uncompressed';
  const kind = density
    ? `For a ${density}, ${packing}${memoryInit ? ', with memory initialization' : ''}. `
    : '';
  return kind + (fault ? `It will not boot: ${fault}.` : STATE_TEXTS[state]);
}
