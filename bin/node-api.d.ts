export const TOO_OLD: string;
export const UPDATE_NODE: string;
export function isFit(): boolean;
