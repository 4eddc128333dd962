import type { BusScript, FlashState, UpdateOrder, UpdatePreview } from '@shared/api/update';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import { whatRuns } from '@shared/bench/boot-text';
import { imagesOn } from '@shared/chip/boot';
import type { Device } from '@shared/chip/device';
import { viewOfDevice } from '@shared/chip/device-view';
import { pagesOf } from '@shared/chip/geometry';
import { imageSectionsOf, type ImageName, type Section } from '@shared/chip/modes';
import {
  defaultSectionOf,
  planUpdate,
  type UpdatePlan,
  type UpdateRequest,
} from '@shared/features/update/plan';
import { wholeFlashIn } from '@shared/formats/file-images';
import { withFlashData } from '@shared/formats/read-file';
import { allWarningsOn } from '@shared/formats/section-image';
import type { Service } from '../../service/service';

const imageNamesOf = (sections: readonly Section[]): ImageName[] =>
  imageSectionsOf(sections).map(({ name }) => name);

function attempt<Result>(work: () => Result): Result | UfmError {
  try {
    return work();
  } catch (error) {
    if (error instanceof UfmError) return error;
    throw error;
  }
}

export function flashStateOf(device: Device): FlashState {
  return { device: viewOfDevice(device), images: imagesOn(device), runs: whatRuns(device) };
}

export function scriptOf({ script, parameters }: UpdatePlan, file: ChosenFile): BusScript {
  return { text: script.text, parameters, file };
}

export function deviceOf(service: Service, { deviceId }: UpdateOrder): Device {
  return service.update.deviceOf(service.catalogue.nameOf('device', deviceId));
}

function sectionOf(device: Device, { section }: UpdateOrder): ImageName {
  return imageNamesOf(device.sections).find((name) => name === section) ?? defaultSectionOf(device);
}

/** `sources` are the images to choose from, if the file has several. */
export function requestOf(
  { files }: Service,
  device: Device,
  order: UpdateOrder,
): { request: UpdateRequest; chosen: ChosenFile; sources: ImageName[] } {
  const { fileId, isEncrypted, reboots } = order;
  if (fileId === null) throw new UfmError('usage', 'Choose the new image first.');
  const file = withFlashData(files.read(fileId));
  const images = imageNamesOf(wholeFlashIn(file)?.sections ?? []);
  const sources = images.length > 1 ? images : [];
  const from = sources.find((name) => name === order.from);
  const request = { file, section: sectionOf(device, order), from, isEncrypted, reboots };
  return { request, chosen: files.get(fileId), sources };
}

function isNoImage(plan: UpdatePlan | UfmError): boolean {
  return plan instanceof UfmError && plan.code === 'not-an-image';
}

/** `plan` is what the request has given. */
function mayBeEncrypted(device: Device, request: UpdateRequest, plan: UpdatePlan | UfmError): boolean {
  const planWith = (isEncrypted: boolean): UpdatePlan | UfmError =>
    isEncrypted === request.isEncrypted
      ? plan
      : attempt(() => planUpdate(device, { ...request, isEncrypted }));
  return isNoImage(planWith(false)) && !isNoImage(planWith(true));
}

export function previewOf(service: Service, order: UpdateOrder): UpdatePreview {
  const device = deviceOf(service, order);
  const section = sectionOf(device, order);
  const ofDevice = {
    flash: flashStateOf(device),
    sections: imageNamesOf(device.sections),
    section,
    warnings: [],
    erasedPages: [],
    script: null,
  };
  const read = attempt(() => requestOf(service, device, order));
  if (read instanceof UfmError)
    return { ...ofDevice, sources: [], from: null, mayBeEncrypted: false, refusal: read.message };

  const { request, chosen, sources } = read;
  const from = sources.length > 0 ? (order.from ?? section) : null;
  const plan = attempt(() => planUpdate(device, request));
  const choices = { ...ofDevice, sources, from, mayBeEncrypted: mayBeEncrypted(device, request, plan) };
  if (plan instanceof UfmError) return { ...choices, refusal: plan.message };
  return {
    ...choices,
    refusal: null,
    warnings: [...new Set([...allWarningsOn(plan.fitted), ...plan.warnings])],
    erasedPages: pagesOf(device.flash.geometry, plan.section),
    script: scriptOf(plan, chosen),
  };
}
