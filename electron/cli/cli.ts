import { runUfm } from './program';

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => process.exit());
void runUfm(process.argv.slice(2));
