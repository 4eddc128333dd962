// SQLite's file system (its "VFS"), on the disk in memory.

import type { Sqlite3Result, Sqlite3Static, WasmPointer } from '@sqlite.org/sqlite-wasm';
import { FILES } from './files';
import { FileTooLarge, MemoryFile } from './memory-file';

const MAX_PATH_BYTES = 1024;
const SECTOR_BYTES = 4096;

interface Handle {
  file: MemoryFile;
  /** One of SQLite's five levels, from none to exclusive. */
  lock: number;
}

/** Makes it the default, so that every connection uses it. */
export function installSqliteFiles({ capi, wasm, vfs }: Sqlite3Static): void {
  const handles = new Map<WasmPointer, Handle>();
  const handleAt = (pointer: WasmPointer): Handle => handles.get(pointer) as Handle;
  const pathAt = (pointer: WasmPointer): string => wasm.cstrToJs(pointer) ?? '';
  const memoryAt = (pointer: WasmPointer, length: number): Uint8Array =>
    wasm.heap8u().subarray(pointer, pointer + length);
  const answer = (pointer: WasmPointer, value: number): Sqlite3Result => {
    if (pointer) wasm.poke32(pointer, value);
    return capi.SQLITE_OK;
  };

  /** An exception must not unwind through SQLite. */
  function changing(change: () => void): Sqlite3Result {
    try {
      change();
      return capi.SQLITE_OK;
    } catch (error) {
      return error instanceof FileTooLarge ? capi.SQLITE_FULL : capi.SQLITE_IOERR_WRITE;
    }
  }

  function isHeldByAnother(own: Handle, lock: number): boolean {
    return [...handles.values()].some(
      (other) => other !== own && other.file === own.file && other.lock >= lock,
    );
  }

  /** The least that another connection must hold to keep a lock from being given. Claims on devices rest on this. */
  const blockedBy: Record<number, number> = {
    [capi.SQLITE_LOCK_SHARED]: capi.SQLITE_LOCK_PENDING,
    [capi.SQLITE_LOCK_RESERVED]: capi.SQLITE_LOCK_RESERVED,
    [capi.SQLITE_LOCK_EXCLUSIVE]: capi.SQLITE_LOCK_SHARED,
  };

  const io = Object.assign(new capi.sqlite3_io_methods(), { $iVersion: 1 });
  vfs.installVfs({
    io: {
      struct: io,
      methods: {
        xClose: (pointer) => changing(() => handles.delete(pointer)),
        xRead(pointer, buffer, length, position) {
          const target = memoryAt(buffer, length);
          const read = handleAt(pointer).file.read(target, Number(position));
          target.fill(0, read);
          return read < length ? capi.SQLITE_IOERR_SHORT_READ : capi.SQLITE_OK;
        },
        xWrite: (pointer, buffer, length, position) =>
          changing(() => handleAt(pointer).file.write(memoryAt(buffer, length), Number(position))),
        xTruncate: (pointer, size) => changing(() => handleAt(pointer).file.resize(Number(size))),
        xSync: () => capi.SQLITE_OK,
        xFileSize: (pointer, size) => changing(() => wasm.poke64(size, handleAt(pointer).file.size)),
        xLock(pointer, lock) {
          const handle = handleAt(pointer);
          if (isHeldByAnother(handle, blockedBy[lock])) return capi.SQLITE_BUSY;
          return changing(() => (handle.lock = lock));
        },
        xUnlock: (pointer, lock) => changing(() => (handleAt(pointer).lock = lock)),
        xCheckReservedLock: (pointer, result) =>
          answer(result, Number(isHeldByAnother(handleAt(pointer), capi.SQLITE_LOCK_RESERVED))),
        xFileControl: () => capi.SQLITE_NOTFOUND,
        xSectorSize: () => SECTOR_BYTES as Sqlite3Result,
        xDeviceCharacteristics: () => capi.SQLITE_IOCAP_POWERSAFE_OVERWRITE as Sqlite3Result,
      },
    },
  });

  const usual = new capi.sqlite3_vfs(capi.sqlite3_vfs_find(null));
  const borrowed = ['$xRandomness', '$xCurrentTime', '$xCurrentTimeInt64'];
  const struct = Object.assign(
    new capi.sqlite3_vfs(),
    { $iVersion: 2, $mxPathname: MAX_PATH_BYTES, $szOsFile: new capi.sqlite3_file().structInfo.sizeof },
    Object.fromEntries(borrowed.map((name) => [name, Reflect.get(usual, name)])),
  );
  vfs.installVfs({
    vfs: {
      struct,
      name: 'memory-disk',
      asDefault: true,
      methods: {
        xOpen(_, name, pointer, flags, givenFlags) {
          // A temporary file has no name, and is gone when it is closed.
          const path = pathAt(name);
          const known = FILES.get(path);
          if (!known && !(flags & capi.SQLITE_OPEN_CREATE)) return capi.SQLITE_CANTOPEN;
          const file = known ?? new MemoryFile();
          if (path) FILES.set(path, file);
          handles.set(pointer, { file, lock: capi.SQLITE_LOCK_NONE });
          new capi.sqlite3_file(pointer).$pMethods = io.pointer;
          return answer(givenFlags, flags);
        },
        xDelete: (_, name) => changing(() => FILES.delete(pathAt(name))),
        xAccess: (_, name, _flags, result) => answer(result, Number(FILES.has(pathAt(name)))),
        xFullPathname: (_, name, length, full) =>
          wasm.cstrncpy(full, name, length) < length ? capi.SQLITE_OK : capi.SQLITE_CANTOPEN,
        // There is one thread, so no wait would see a lock freed.
        xSleep: () => capi.SQLITE_OK,
        xGetLastError: () => capi.SQLITE_OK,
      },
    },
  });
}
