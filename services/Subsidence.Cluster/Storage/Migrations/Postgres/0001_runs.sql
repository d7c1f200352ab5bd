-- What a list or a watch reads. The bulky parts have tables of their own.
CREATE TABLE runs (
  sequence         bigint  GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  id               text    NOT NULL UNIQUE,
  owner            text    NOT NULL, -- the caller; empty without authentication
  request_id       text,
  request_sha256   text    NOT NULL,
  kind             text    NOT NULL,
  title            text    NOT NULL,
  version          text    NOT NULL, -- of the code that wrote the run's round and chunks
  trace_parent     text,             -- W3C trace context of the call that started it
  state            integer NOT NULL, -- subsidence.v1.RunState
  round            integer NOT NULL,
  stage            text    NOT NULL,
  completed_chunks integer NOT NULL,
  total_chunks     integer NOT NULL,
  created_unix_ms  bigint  NOT NULL,
  deadline_unix_ms bigint,
  ended_unix_ms    bigint,
  error            bytea,            -- subsidence.v1.RunError
  UNIQUE (owner, request_id)
);

CREATE INDEX runs_unfinished ON runs (sequence) WHERE state = 1;
CREATE INDEX runs_of_owner ON runs (owner, sequence);
CREATE INDEX runs_ended ON runs (ended_unix_ms);

CREATE TABLE requests (
  run_id      text  PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
  calculation bytea NOT NULL -- subsidence.v1.Calculation
);

CREATE TABLE results (
  run_id text  PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
  result bytea NOT NULL -- subsidence.v1.CalculationResult
);

-- The current round of an unfinished run, and its chunks. Both go when the round or the run ends.
CREATE TABLE rounds (
  run_id text  PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
  plan   bytea NOT NULL,
  carry  bytea NOT NULL
);

CREATE TABLE chunks (
  run_id   text    NOT NULL REFERENCES rounds (run_id) ON DELETE CASCADE,
  position integer NOT NULL,
  chunk    bytea   NOT NULL,
  PRIMARY KEY (run_id, position)
);

-- A chunk is read once and then dropped, so compressing it would only cost time.
ALTER TABLE chunks ALTER COLUMN chunk SET STORAGE EXTERNAL;

-- One row. Its id is part of the cluster's name, so that a worker of another database cannot join and be given these runs.
CREATE TABLE store (id uuid NOT NULL);
INSERT INTO store VALUES (gen_random_uuid());
