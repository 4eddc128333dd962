import { textPayload, writeContainer } from '@shared/formats/container';
import { samplePof } from './jobs';

/** A container with the magic of a .sof. Only the part is read from one, so any other packets will do. */
export function sofFor(part: string) {
  const { container } = samplePof('10m02-single');
  const packets = container.packets.map((packet) =>
    packet.tag === 2 ? { ...packet, payload: textPayload(part) } : packet,
  );
  return writeContainer({ ...container, magic: 'SOF', packets });
}
