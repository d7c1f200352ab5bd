-- What a list or a watch reads. SQLite rewrites a whole row on update, so the bulky parts have tables of their own.
CREATE TABLE runs (
  sequence         INTEGER PRIMARY KEY AUTOINCREMENT,
  id               TEXT    NOT NULL UNIQUE,
  owner            TEXT    NOT NULL, -- the caller; empty without authentication
  request_id       TEXT,
  request_sha256   TEXT    NOT NULL,
  kind             TEXT    NOT NULL,
  title            TEXT    NOT NULL,
  version          TEXT    NOT NULL, -- of the code that wrote the run's round and chunks
  trace_parent     TEXT,             -- W3C trace context of the call that started it
  state            INTEGER NOT NULL, -- subsidence.v1.RunState
  round            INTEGER NOT NULL,
  stage            TEXT    NOT NULL,
  completed_chunks INTEGER NOT NULL,
  total_chunks     INTEGER NOT NULL,
  created_unix_ms  INTEGER NOT NULL,
  deadline_unix_ms INTEGER,
  ended_unix_ms    INTEGER,
  error            BLOB,             -- subsidence.v1.RunError
  UNIQUE (owner, request_id)
) STRICT;

CREATE INDEX runs_unfinished ON runs (sequence) WHERE state = 1;
CREATE INDEX runs_of_owner ON runs (owner, sequence);
CREATE INDEX runs_ended ON runs (ended_unix_ms);

CREATE TABLE requests (
  run_id      TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
  calculation BLOB NOT NULL -- subsidence.v1.Calculation
) STRICT;

CREATE TABLE results (
  run_id TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
  result BLOB NOT NULL -- subsidence.v1.CalculationResult
) STRICT;

-- The current round of an unfinished run, and its chunks. Both go when the round or the run ends.
CREATE TABLE rounds (
  run_id TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
  plan   BLOB NOT NULL,
  carry  BLOB NOT NULL
) STRICT;

CREATE TABLE chunks (
  run_id   TEXT    NOT NULL REFERENCES rounds (run_id) ON DELETE CASCADE,
  position INTEGER NOT NULL,
  chunk    BLOB    NOT NULL,
  PRIMARY KEY (run_id, position)
) STRICT;
