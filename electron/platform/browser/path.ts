export { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'pathe';
