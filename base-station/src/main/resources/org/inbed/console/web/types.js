// The API's objects, as openapi.yaml describes them.

/** @typedef {'viewer' | 'nurse' | 'administrator'} Access */
/** @typedef {'low' | 'medium' | 'high'} Priority */
/** @typedef {[number, number]} Point */

/**
 * @typedef {object} Session
 * @property {string | null} user
 * @property {Access | null} role
 * @property {string | null} csrf_token
 * @property {boolean} needs_setup
 * @property {boolean} demo
 */

/**
 * @typedef {object} Ward
 * @property {string} name
 * @property {[number, number, number, number, number][]} walls x, y, x, y and the loss in dB
 * @property {{name: string, outline: Point[]}[]} rooms
 * @property {{id: number, room: string, number: number, at: Point}[]} beds
 * @property {{id: number, role: string, name: string, at: Point}[]} devices
 */

/**
 * @typedef {object} Alarm
 * @property {number} id
 * @property {string} kind
 * @property {Priority} priority
 * @property {boolean} technical
 * @property {boolean} dismissible
 * @property {boolean} escalated
 * @property {number} device
 * @property {string} device_name
 * @property {string | null} patient
 * @property {string} room
 * @property {number | null} bed
 * @property {string | null} heard_at
 * @property {number | null} first_relay
 * @property {number} age_ms
 * @property {number} count
 * @property {string} detail
 * @property {string} unwatched
 * @property {string | null} on_my_way
 * @property {number} muted_for_ms
 */

/**
 * @typedef {object} Device
 * @property {number} id
 * @property {'base' | 'relay' | 'nurse' | 'wearable'} role
 * @property {string} name
 * @property {string} place
 * @property {'waiting' | 'up' | 'down' | 'cut_off' | 'unsupervised'} state
 * @property {number | null} heard_ago_ms
 * @property {number | null} parent
 * @property {number | null} hops
 * @property {number | null} battery_mv
 * @property {number} [spare]
 * @property {number} [path_etx]
 * @property {number} [queue]
 * @property {number} [restarts]
 * @property {number} [report_age_ms]
 * @property {string} [risk_area]
 * @property {number} [rssi_dbm]
 * @property {number} [heart_rate_bpm]
 * @property {{ spherical: boolean, readings: number[][], age_ms: number }} [tilt]
 * @property {boolean} [out_of_bed]
 * @property {number} [attended_by]
 * @property {number} [bed_id]
 * @property {string} [patient]
 */

/**
 * @typedef {object} Link
 * @property {number} from
 * @property {number} to
 * @property {'parent' | 'spare' | 'heard'} use
 * @property {number | null} forward_pdr
 * @property {number | null} reverse_pdr
 * @property {number | null} rssi_dbm
 * @property {number | null} age_ms
 * @property {boolean} stale
 */

/**
 * @typedef {object} Problem
 * @property {string} kind
 * @property {'critical' | 'warning' | 'advice'} severity
 * @property {number[]} devices
 * @property {string} title
 * @property {string} cause
 * @property {string} mend
 */

/**
 * @typedef {object} Network
 * @property {number} channel
 * @property {number | null} next_channel
 * @property {Device[]} devices
 * @property {Link[]} links
 * @property {Problem[]} problems
 */

/**
 * @typedef {object} Setting
 * @property {string} name
 * @property {string} unit
 * @property {number} min
 * @property {number} max
 * @property {string[]} choices
 * @property {number | null} value
 */

/** @typedef {{description: string, by: string, progress: string, age_ms: number}} Command */

/**
 * @typedef {object} DeviceDetail
 * @property {Device} device
 * @property {Link[]} route
 * @property {Link[]} neighbours
 * @property {Record<string, number>} counters
 * @property {Record<string, number>} recent_counters
 * @property {Setting[]} settings
 * @property {Command[]} commands
 * @property {Problem[]} problems
 */

/** @typedef {{times: number[], series: Record<string, (number | null)[]>}} History */

/**
 * @typedef {object} Patient
 * @property {number} id
 * @property {string} name
 * @property {string} abbreviation
 * @property {number | null} bed_id
 * @property {string} place
 * @property {number | null} wearable
 * @property {string} admitted
 * @property {string | null} discharged
 * @property {boolean} erased
 */

/**
 * @typedef {object} LogLine
 * @property {number} id
 * @property {string} time
 * @property {string} what
 * @property {string | null} alarm
 * @property {Priority | null} priority
 * @property {number} device
 * @property {string} device_name
 * @property {string | null} patient
 * @property {string} place
 * @property {string} by
 * @property {string} detail
 */

/**
 * @typedef {object} Policy
 * @property {boolean} restlessness
 * @property {Record<string, Priority>} priorities
 * @property {string} proximity
 * @property {number} heart_rate_low_bpm
 * @property {number} heart_rate_high_bpm
 */

/**
 * What a page is given. The signal aborts when the user leaves it.
 * @typedef {object} Visit
 * @property {Ward} ward
 * @property {string} argument
 * @property {AbortSignal} signal
 */

/**
 * @typedef {object} Page
 * @property {string} name
 * @property {Access} role the least that may see it
 * @property {keyof typeof import('./lib/icons.js').GLYPHS} [glyph] for a page that has a tab
 * @property {(visit: Visit) => Promise<HTMLElement[]>} build
 */

export {};
