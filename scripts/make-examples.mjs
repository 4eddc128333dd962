// Writes the .pof files of examples/ and the schema of exercises, from the code that the app itself uses.
import { writeFileSync } from 'node:fs';
import { runnerImport } from 'vite';
import { z } from 'zod';

const { module: examples } = await runnerImport('./shared/features/examples/examples.ts');
for (const example of examples.EXAMPLES)
  writeFileSync(`examples/${example.name}`, examples.exampleBytes(example));

const { module: practice } = await runnerImport('./shared/features/practice/exercise.ts');
writeFileSync(
  'docs/exercise.schema.json',
  JSON.stringify(z.toJSONSchema(practice.exerciseSchema, { io: 'input' })),
);
