/** A browser sends no signals. */
export function uninterrupted<Result>(work: () => Result): Result {
  return work();
}
