-- A released script never changes: a new schema is a new file, and Schema.VERSION goes up.
-- Times are milliseconds since 1970 on the wall clock. Order always comes from seq, never from time.

CREATE TABLE log (
  seq INTEGER PRIMARY KEY AUTOINCREMENT,
  time_ms INTEGER NOT NULL,
  what TEXT NOT NULL,
  alarm TEXT,
  device INTEGER NOT NULL,
  alarm_id INTEGER NOT NULL,
  event_id INTEGER NOT NULL,
  priority TEXT,
  first_relay INTEGER,
  rssi_dbm INTEGER,
  age_ms INTEGER NOT NULL,
  actor TEXT NOT NULL,
  detail TEXT NOT NULL,
  patient INTEGER,
  place TEXT NOT NULL
);
CREATE INDEX log_time ON log (time_ms);
CREATE INDEX log_what ON log (what);
CREATE INDEX log_alarm ON log (alarm);
CREATE INDEX log_device ON log (device);
CREATE INDEX log_patient ON log (patient);
CREATE INDEX log_alarm_id ON log (alarm_id);

CREATE TABLE root_state (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  time_ms INTEGER NOT NULL,
  state BLOB NOT NULL
);

CREATE TABLE seen_event (
  seq INTEGER PRIMARY KEY,
  event_id INTEGER NOT NULL UNIQUE
);

CREATE TABLE patient (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  bed INTEGER NOT NULL,
  place TEXT NOT NULL,
  wearable INTEGER,
  admitted_ms INTEGER NOT NULL,
  discharged_ms INTEGER
);
CREATE UNIQUE INDEX patient_wearing ON patient (wearable) WHERE discharged_ms IS NULL;

-- Apart from the patient, so that erasure can rewrite every page that ever held a name.
CREATE TABLE patient_name (
  patient INTEGER PRIMARY KEY,
  abbreviation TEXT NOT NULL,
  name TEXT NOT NULL
);

CREATE TABLE account (
  name TEXT PRIMARY KEY,
  role TEXT NOT NULL,
  password_hash TEXT NOT NULL
);

CREATE TABLE token (
  name TEXT PRIMARY KEY,
  role TEXT NOT NULL,
  hash TEXT NOT NULL UNIQUE,
  created_by TEXT NOT NULL,
  created_ms INTEGER NOT NULL
);

CREATE TABLE setting (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL
);

CREATE TABLE sample_round (
  round INTEGER PRIMARY KEY,
  time_ms INTEGER NOT NULL
);

-- Clustered by round, so that a round touches a few pages of the SD card and not one per device.
CREATE TABLE sample (
  round INTEGER NOT NULL,
  device INTEGER NOT NULL,
  up INTEGER NOT NULL,
  parent INTEGER,
  path_etx REAL,
  rssi_dbm INTEGER,
  in_pdr REAL,
  out_pdr REAL,
  battery_mv INTEGER,
  queue INTEGER,
  sent INTEGER,
  no_ack INTEGER,
  channel_busy INTEGER,
  parent_changes INTEGER,
  heart_rate_bpm INTEGER,
  PRIMARY KEY (round, device)
) WITHOUT ROWID;
