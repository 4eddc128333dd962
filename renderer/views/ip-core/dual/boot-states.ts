import type { BootState } from '@shared/chip/upgrade';
import { msmOf } from '@shared/routes/avalon/dual/registers';

const STATES: BootState[] = [
  { image: 0, isFallback: false },
  { image: 1, isFallback: true },
  { image: 1, isFallback: false },
  { image: 0, isFallback: true },
];

/** Each image, followed by its fallback. `title` fits a box of the diagram. */
export const BOOT_STATES = STATES.map((state) => ({
  ...state,
  msm: msmOf(state),
  meaning: `image ${state.image}${state.isFallback ? ', fallback' : ''}`,
  title: state.isFallback ? `${state.image} as fallback` : `image ${state.image}`,
}));
