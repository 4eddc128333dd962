// The disk in memory has no links, so a file has one name.

export { resolve as identityOf, resolve as realPathOf } from 'pathe';
