// A storage scheme of your own: an A/B copy. Each record goes to the page that does not hold the
// newest one, so a power cut can only spoil the older copy. It is safe, but lasts just 20,000 writes.
//
//   ufm endurance compare --part 10M08SA --writes-per-day 24 --workload examples/my-scheme.mjs
//   ufm endurance power-cuts --part 10M08SA --workload examples/my-scheme.mjs
//
// To see it lose data, program the header before the record. The interface is in docs/storage-schemes.md.

// A page holds a version number, its complement, and then the record.
const VERSION = 0;
const COMPLEMENT = 1;
const RECORD = 2;

/** @type {import('ufm-studio').Workload} */
export default {
  name: 'a-b-copy',
  // Leave this out to take all the pages that --pages offers.
  pages: 2,

  // Called at every power-up. Keep all state in here, and rebuild it from the flash.
  mount(flash, recordWords) {
    const versionOf = (page) => {
      const version = flash.read(page, VERSION);
      return version === ~flash.read(page, COMPLEMENT) >>> 0 ? version : 0;
    };
    let newest = versionOf(0) > versionOf(1) ? 0 : 1;
    let version = versionOf(newest);

    return {
      // Once this returns, the record must survive any power cut.
      write(record) {
        const page = 1 - newest;
        flash.erase(page);
        record.forEach((word, index) => flash.program(page, RECORD + index, word));
        // The header comes last: it makes the page count only when the record is whole.
        flash.program(page, VERSION, ++version);
        flash.program(page, COMPLEMENT, ~version);
        newest = page;
      },

      read() {
        if (version === 0) return null;
        return Array.from({ length: recordWords }, (_, index) => flash.read(newest, RECORD + index));
      },
    };
  },
};
