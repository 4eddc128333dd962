/** Step n takes a library from format n to n + 1. A released step is never edited: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  -- Each distinct page is stored once, and blank ones not at all.
  CREATE TABLE pages (
    id INTEGER PRIMARY KEY,
    hash BLOB NOT NULL UNIQUE,
    bytes BLOB NOT NULL
  ) STRICT;

  -- One state of a flash. Never changed once written, so any number of owners can share it.
  CREATE TABLE contents (
    id INTEGER PRIMARY KEY,
    hash BLOB NOT NULL UNIQUE,
    words INTEGER NOT NULL,
    page_words INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE content_pages (
    content_id INTEGER NOT NULL REFERENCES contents ON DELETE CASCADE,
    page INTEGER NOT NULL,
    page_id INTEGER NOT NULL REFERENCES pages,
    PRIMARY KEY (content_id, page)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX content_pages_by_page ON content_pages (page_id);

  -- What devices and images have in common. A deleted entry stays, hidden, until the trash is emptied.
  CREATE TABLE entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL CHECK (kind IN ('device', 'image')),
    name TEXT NOT NULL,
    part TEXT NOT NULL,
    origin TEXT NOT NULL,
    created_at TEXT NOT NULL,
    deleted INTEGER NOT NULL DEFAULT 0,
    tags TEXT NOT NULL DEFAULT '[]',
    notes TEXT NOT NULL DEFAULT '',
    checksum INTEGER,
    search_text TEXT NOT NULL DEFAULT '',
    content_id INTEGER NOT NULL REFERENCES contents,
    configuration TEXT
  ) STRICT;
  CREATE UNIQUE INDEX entries_by_kind ON entries (kind, name) WHERE NOT deleted;
  CREATE INDEX entries_by_name ON entries (deleted, name COLLATE NOCASE);
  CREATE INDEX entries_by_part ON entries (deleted, part);
  CREATE INDEX entries_by_date ON entries (deleted, created_at);
  CREATE INDEX entries_by_content ON entries (content_id);

  CREATE VIRTUAL TABLE entry_search USING fts5 (search_text, content = entries, content_rowid = id, tokenize = 'trigram case_sensitive 1');
  CREATE TRIGGER entry_described AFTER UPDATE OF search_text ON entries BEGIN
    INSERT INTO entry_search (entry_search, rowid, search_text) SELECT 'delete', old.id, old.search_text WHERE old.search_text <> '';
    INSERT INTO entry_search (rowid, search_text) VALUES (new.id, new.search_text);
  END;
  CREATE TRIGGER entry_removed AFTER DELETE ON entries BEGIN
    INSERT INTO entry_search (entry_search, rowid, search_text) VALUES ('delete', old.id, old.search_text);
  END;

  CREATE TABLE images (
    id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
    format TEXT NOT NULL,
    -- Of a .pof: all its packets but the flash data. Of a content file: what an .rpd showed of its scope.
    envelope BLOB,
    scope TEXT
  ) STRICT;

  CREATE TABLE devices (
    id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
    seed INTEGER NOT NULL,
    running TEXT,
    chain_position INTEGER UNIQUE
  ) STRICT;

  CREATE TABLE wear (
    device_id INTEGER NOT NULL REFERENCES devices ON DELETE CASCADE,
    page INTEGER NOT NULL,
    erases INTEGER NOT NULL,
    age REAL NOT NULL,
    interrupted INTEGER NOT NULL,
    PRIMARY KEY (device_id, page)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    device_id INTEGER NOT NULL REFERENCES devices ON DELETE CASCADE,
    time TEXT NOT NULL,
    title TEXT NOT NULL,
    file TEXT,
    report TEXT NOT NULL,
    content_before INTEGER NOT NULL REFERENCES contents,
    configuration_before TEXT NOT NULL,
    content_after INTEGER NOT NULL REFERENCES contents,
    configuration_after TEXT NOT NULL,
    max_erases INTEGER NOT NULL,
    -- Set where this job went back to before another.
    reverts INTEGER
  ) STRICT;
  CREATE INDEX jobs_by_device ON jobs (device_id);

  -- Files that the user handed to the window: by path where there is one, otherwise whole.
  CREATE TABLE chosen_files (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    path TEXT UNIQUE,
    used_order INTEGER NOT NULL,
    bytes BLOB,
    CHECK ((path IS NULL) <> (bytes IS NULL))
  ) STRICT;

  CREATE TABLE progress (
    exercise TEXT PRIMARY KEY,
    attempts INTEGER NOT NULL,
    hints_used INTEGER NOT NULL,
    passed_at TEXT
  ) STRICT;

  -- Those that the user has loaded.
  CREATE TABLE exercises (
    id TEXT PRIMARY KEY,
    json TEXT NOT NULL
  ) STRICT;

  CREATE TABLE settings (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;
  `,
];
