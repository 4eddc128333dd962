import { runUfm } from './program';
import { watchTerminal } from './terminal';

watchTerminal();
void runUfm(process.argv.slice(2));
