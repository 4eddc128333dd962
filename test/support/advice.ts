/**
 * Does on the command line what `advice` says in quotes, and returns the job as it is to be run again. `spare` is
 * another device, for advice that asks for one.
 */
export async function followAdvice(advice: string, job: string[], ufm, spare?: string) {
  const isQuartusTool = ['pgm', 'jli'].includes(job[0]);
  let next = job;
  for (const [, text] of advice.matchAll(/"([^"]+)"/g)) {
    const words = text.replace('NAME', spare ?? 'NAME').split(' ');
    if (words[0] === 'ufm' && (!words.includes('jtagconfig') || isQuartusTool)) await ufm(...words.slice(1));
    if (words[0] === (isQuartusTool ? '-c' : '--tck')) next = [...next, ...words];
  }
  return next;
}
