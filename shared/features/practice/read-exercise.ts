import { UfmError } from '../../base/errors';
import { formatBytes } from '../../base/figures';
import { printable } from '../../base/names';
import { parseJson } from '../../formats/json';
import { requireUnicode } from '../../formats/source-text';
import { exerciseSchema, type Exercise } from './exercise';

const MAX_EXERCISE_BYTES = 16 * 1024 * 1024;

export function readExercise(name: string, bytes: Uint8Array): Exercise {
  if (bytes.length > MAX_EXERCISE_BYTES)
    throw new UfmError(
      'too-large',
      `${name} is too large: an exercise has at most ${formatBytes(MAX_EXERCISE_BYTES)}.`,
    );
  requireUnicode(name, bytes);
  const parsed = exerciseSchema.safeParse(parseJson(name, bytes), {
    error: ({ input }) => (input === undefined ? 'this is missing' : undefined),
  });
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new UfmError(
    'syntax-error',
    printable(
      `${name}, ${place.slice(1) || 'at the top'}: ${message.replace(/^Invalid \w+: /, '')}. Compare it with examples/my-exercise.json.`,
    ),
  );
}
