import { z } from 'zod';
import { MAX_TCK_HZ, MIN_TCK_HZ } from './cables';

export const tckSchema = z.number().min(MIN_TCK_HZ).max(MAX_TCK_HZ);

export const faultsSchema = z
  .strictObject({
    noCable: z.boolean(),
    cableBusy: z.boolean(),
    noPermission: z.boolean(),
    brokenChain: z.boolean(),
    noisyAboveHz: tckSchema,
    powerLossAt: z.number().min(0).max(1),
  })
  .partial();
