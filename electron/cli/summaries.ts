import { hex } from '@shared/base/figures';
import { imagesOn } from '@shared/chip/boot';
import type { Device } from '@shared/chip/device';
import { bytesOf, wordsIn } from '@shared/chip/flash/words';
import type { SectionImage } from '@shared/chip/image/image-check';
import type { Mode, Section, SectionName } from '@shared/chip/modes';
import { DEFAULT_OPTIONS, type DeviceOptions } from '@shared/chip/options';
import type { Part } from '@shared/chip/part';
import { RATED_CYCLES } from '@shared/chip/timing';
import { creatorOf } from '@shared/formats/container';
import { excessWarning, MAX_CONTENT_BYTES } from '@shared/formats/contents';
import { holdsStandInImage, imagesOfFile, imageWarningsOf } from '@shared/formats/file-images';
import { checksumOf } from '@shared/formats/flash-image';
import { isPracticeOnly } from '@shared/formats/pof';
import type { ContentFile, PofFile } from '@shared/formats/read-file';
import { sha256 } from '../platform/node/crypto';

// The JSON that `ufm` prints. Scripts rely on these fields: add to them, never change them.

interface ContentSummary {
  bytes: number;
  sha256: string;
  firstWords: string[];
}

export type SectionSummaries = Partial<Record<SectionName, ContentSummary>>;

export type ImageSummary = Omit<SectionImage, 'usercode' | 'supply'> & { usercode: string | null };

interface PartSummary {
  density: string;
  variant: string;
  supply: string;
  idcode: string;
}

export interface DeviceSummary extends PartSummary {
  name: string;
  part: string;
  mode: Mode;
  usercode: string | null;
  secured: boolean;
  options: DeviceOptions;
  seed: number;
  maxErases: number;
  sections: SectionSummaries;
  images: ImageSummary[];
}

export interface PofSummary extends PartSummary {
  kind: 'pof';
  part: string;
  mode: Mode | Mode[];
  checksum: string;
  usercode: string | null;
  crc: string;
  creator: string;
  options: DeviceOptions;
  practiceOnly: boolean;
  sections: SectionSummaries;
  images: ImageSummary[];
  warnings: string[];
}

export interface ContentFileSummary extends ContentSummary {
  kind: ContentFile['kind'];
  dialect: string;
  practiceOnly: boolean;
  images: ImageSummary[];
  warnings: string[];
}

export interface WearSummary {
  ratedCycles: number;
  maxErases: number;
  icbErases: number;
  pages: { sector: string; page: number; erases: number }[];
}

function summariseWords(words: Uint32Array): ContentSummary {
  const firstWords = Array.from(words.subarray(0, 4), (word) => hex(word));
  return { bytes: words.byteLength, sha256: Buffer.from(sha256(bytesOf(words))).toString('hex'), firstWords };
}

function summariseSections(sections: readonly Section[], words: Uint32Array): SectionSummaries {
  return Object.fromEntries(
    sections.map((section) => [section.name, summariseWords(wordsIn(words, section))]),
  );
}

function summariseImage(image: SectionImage): ImageSummary {
  const { section, state, density, usercode, compressed, memoryInit, faultOffset, fault } = image;
  return {
    section,
    state,
    density,
    usercode: usercode === null ? null : hex(usercode),
    compressed,
    memoryInit,
    faultOffset,
    fault,
  };
}

function summarisePart({ density, variant, supply, idcode }: Part): PartSummary {
  return { density, variant, supply, idcode: hex(idcode) };
}

export function summariseDevice(device: Device): DeviceSummary {
  const { name, part, flash, configuration, usercode } = device;
  return {
    name,
    part: part.code,
    ...summarisePart(part),
    mode: configuration.mode,
    usercode: usercode === null ? null : hex(usercode),
    secured: configuration.secured,
    options: configuration.options ?? DEFAULT_OPTIONS,
    seed: flash.seed,
    maxErases: Math.max(...flash.erases),
    sections: summariseSections(device.sections, flash.words),
    images: imagesOn(device).map(summariseImage),
  };
}

export function summariseFile(file: PofFile | ContentFile): PofSummary | ContentFileSummary {
  const found = imagesOfFile(file);
  const images = found.map(summariseImage);
  const warnings = [...file.warnings, ...imageWarningsOf(file, found)];
  if (file.kind !== 'pof') {
    const excess = excessWarning(file.name, file.contents, MAX_CONTENT_BYTES, 'any MAX 10 flash');
    const { kind, dialect, contents } = file;
    const practiceOnly = holdsStandInImage(file);
    return {
      kind,
      dialect,
      ...summariseWords(contents.words),
      practiceOnly,
      images,
      warnings: [...warnings, ...excess],
    };
  }
  return {
    kind: 'pof',
    part: file.part.code,
    ...summarisePart(file.part),
    mode: file.modes.length === 1 ? file.modes[0] : file.modes,
    checksum: hex(checksumOf(file.words)),
    usercode: file.usercode === null ? null : hex(file.usercode),
    crc: hex(file.crc, 4),
    creator: creatorOf(file),
    options: file.options ?? DEFAULT_OPTIONS,
    practiceOnly: isPracticeOnly(file),
    sections: summariseSections(file.sections, file.words),
    images,
    warnings,
  };
}

export function summariseWear({ flash }: Device): WearSummary {
  const pages = flash.geometry.sectors.flatMap(({ name, firstPage, pages: count }) =>
    Array.from({ length: count }, (_, page) => ({
      sector: name,
      page,
      erases: flash.erases[firstPage + page],
    })),
  );
  return {
    ratedCycles: RATED_CYCLES,
    maxErases: Math.max(...flash.erases),
    icbErases: flash.erases[0],
    pages,
  };
}
