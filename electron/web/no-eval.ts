// Imported before any schema is made. zod would try to make code from text, which the page's policy forbids.

import { config } from 'zod';

config({ jitless: true });
