import { MIGRATIONS } from '../../../electron/library/migrations';
import { openDatabase } from '../../../electron/library/open-database';

const [path, step] = process.argv.slice(2);
openDatabase(path, [...MIGRATIONS, step]).close();
