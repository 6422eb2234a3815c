openapi: 3.1.0
info:
  title: INBED Mesh base station
  version: '1'
  description: x-role is the least role that may call a route. Later releases add routes and fields, and remove none.
servers:
  - { url: / }
security:
  - { token: [] }
paths:
  /api/v1/session:
    get:
      operationId: getSession
      summary: Who is signed in
      x-role: anyone
      security: []
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Session' }
        default: { $ref: '#/components/responses/Error' }
    post:
      operationId: signIn
      summary: Sign in, for a cookie
      x-role: anyone
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, password]
              properties:
                name: { type: string }
                password: { type: string }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Session' }
        default: { $ref: '#/components/responses/Error' }
    delete:
      operationId: signOut
      summary: Sign out
      x-role: viewer
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Session' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/session/password:
    put:
      operationId: changePassword
      summary: Change your own password, which ends your other sessions
      x-role: viewer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [current, password]
              properties:
                current: { type: string }
                password: { $ref: '#/components/schemas/Password' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Session' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/setup:
    post:
      operationId: setUp
      summary: Become the first administrator, with the secret of the setup link
      x-role: anyone
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [secret, name, password]
              properties:
                secret: { type: string }
                name: { type: string, minLength: 1, maxLength: 64 }
                password: { $ref: '#/components/schemas/Password' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Session' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/alarms:
    get:
      operationId: listAlarms
      summary: The open alarms, most urgent first
      x-role: viewer
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [alarms]
                properties:
                  alarms: { type: array, items: { $ref: '#/components/schemas/Alarm' } }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/alarms/{id}/dismiss:
    post:
      operationId: dismissAlarm
      summary: End a dismissible alarm. Any other is refused with 409
      x-role: nurse
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/alarms/{id}/on-my-way:
    post:
      operationId: onMyWay
      summary: Say that you are coming. It ends nothing
      x-role: nurse
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/alarms/{id}/mute:
    post:
      operationId: muteAlarm
      summary: Silence an alarm for a while
      x-role: nurse
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [seconds]
              properties:
                seconds: { type: integer, minimum: 1, maximum: 300 }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/alarms/{id}/end:
    post:
      operationId: endAlarm
      summary: End a patient's alarm, with a reason for the log
      x-role: administrator
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reason]
              properties:
                reason: { type: string, minLength: 1, maxLength: 200 }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/events:
    get:
      operationId: streamEvents
      summary: 'Server-sent events, or a WebSocket: "alarms" at each change, "heartbeat" each second'
      x-role: viewer
      responses:
        '200':
          description: Success
          content: { text/event-stream: {} }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/ward:
    get:
      operationId: getWard
      summary: The floor plan
      x-role: viewer
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Ward' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/network:
    get:
      operationId: getNetwork
      summary: Every device, link and problem
      x-role: viewer
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Network' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/problems:
    get:
      operationId: listProblems
      summary: What is wrong, worst first
      x-role: viewer
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [problems]
                properties:
                  problems: { type: array, items: { $ref: '#/components/schemas/Problem' } }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/links.k7.gz:
    get:
      operationId: downloadLinks
      summary: The measured links as a K7 trace
      x-role: viewer
      responses:
        '200':
          description: Success
          content: { application/gzip: {} }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/devices/{id}:
    get:
      operationId: getDevice
      summary: One device, with its route
      x-role: viewer
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/DeviceDetail' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/devices/{id}/history:
    get:
      operationId: getHistory
      summary: Its past, by default for 24 hours
      x-role: viewer
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
        - { name: hours, in: query, schema: { type: integer, minimum: 1, maximum: 720 } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/History' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/devices/{id}/settings:
    post:
      operationId: sendSetting
      summary: Send a setting over the mesh. Its result appears among the commands
      x-role: administrator
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, value]
              properties:
                name: { type: string }
                value: { type: integer }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/devices/{id}/set-aside:
    post:
      operationId: setAside
      summary: Stop missing a wearable that no patient wears, until one is given it
      x-role: administrator
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/channel:
    put:
      operationId: changeChannel
      summary: Move the ward to another channel a minute from now
      x-role: administrator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [channel]
              properties:
                channel: { type: integer, minimum: 11, maximum: 26 }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/patients:
    get:
      operationId: listPatients
      summary: The patients on the ward
      x-role: nurse
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [patients]
                properties:
                  patients: { type: array, items: { $ref: '#/components/schemas/Patient' } }
        default: { $ref: '#/components/responses/Error' }
    post:
      operationId: admitPatient
      summary: Admit a patient
      x-role: administrator
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Admission' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Patient' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/patients/discharged:
    get:
      operationId: listDischarged
      summary: Discharged patients, by default the latest 100
      x-role: administrator
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 10000 } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [patients]
                properties:
                  patients: { type: array, items: { $ref: '#/components/schemas/Patient' } }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/patients/{id}:
    put:
      operationId: updatePatient
      summary: Move or rename a patient, or change their wearable. A field left out is cleared
      x-role: administrator
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Admission' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Patient' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/patients/{id}/discharge:
    post:
      operationId: dischargePatient
      summary: Discharge a patient
      x-role: administrator
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Patient' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/patients/{id}/erase:
    post:
      operationId: erasePatient
      summary: Erase a discharged patient's name and abbreviation
      x-role: administrator
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/policy:
    get:
      operationId: getPolicy
      summary: The alarm rules
      x-role: viewer
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Policy' }
        default: { $ref: '#/components/responses/Error' }
    patch:
      operationId: changePolicy
      summary: Change some of the alarm rules
      x-role: administrator
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Policy' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/retention:
    get:
      operationId: getRetention
      summary: How long the log and discharged patients are kept
      x-role: administrator
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Retention' }
        default: { $ref: '#/components/responses/Error' }
    put:
      operationId: changeRetention
      summary: Change that period
      x-role: administrator
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Retention' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/log:
    get:
      operationId: readLog
      summary: The log, newest first. Pass next_before as before for the next page
      x-role: nurse
      parameters:
        - { name: what, in: query, schema: { $ref: '#/components/schemas/What' } }
        - { name: alarm, in: query, schema: { $ref: '#/components/schemas/AlarmKind' } }
        - { name: device, in: query, schema: { type: integer } }
        - { name: patient, in: query, schema: { type: integer } }
        - { name: from, in: query, schema: { type: string, format: date-time } }
        - { name: to, in: query, schema: { type: string, format: date-time } }
        - { name: text, in: query, schema: { type: string, minLength: 0, maxLength: 200 } }
        - { name: before, in: query, schema: { type: integer } }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 1000 } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [events, next_before]
                properties:
                  events: { type: array, items: { $ref: '#/components/schemas/LogLine' } }
                  next_before: { type: [integer, 'null'] }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/log.csv:
    get:
      operationId: exportLog
      summary: Every matching entry as CSV
      x-role: nurse
      parameters:
        - { name: what, in: query, schema: { $ref: '#/components/schemas/What' } }
        - { name: alarm, in: query, schema: { $ref: '#/components/schemas/AlarmKind' } }
        - { name: device, in: query, schema: { type: integer } }
        - { name: patient, in: query, schema: { type: integer } }
        - { name: from, in: query, schema: { type: string, format: date-time } }
        - { name: to, in: query, schema: { type: string, format: date-time } }
        - { name: text, in: query, schema: { type: string, minLength: 0, maxLength: 200 } }
        - { name: before, in: query, schema: { type: integer } }
      responses:
        '200':
          description: Success
          content: { text/csv: {} }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/users:
    get:
      operationId: listUsers
      summary: The users
      x-role: administrator
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [users]
                properties:
                  users: { type: array, items: { $ref: '#/components/schemas/User' } }
        default: { $ref: '#/components/responses/Error' }
    post:
      operationId: addUser
      summary: Add a user
      x-role: administrator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, role, password]
              properties:
                name: { type: string, minLength: 1, maxLength: 64 }
                role: { $ref: '#/components/schemas/Role' }
                password: { $ref: '#/components/schemas/Password' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/User' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/users/{name}:
    patch:
      operationId: changeUser
      summary: Change a role or a password
      x-role: administrator
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                role: { $ref: '#/components/schemas/Role' }
                password: { $ref: '#/components/schemas/Password' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/User' }
        default: { $ref: '#/components/responses/Error' }
    delete:
      operationId: removeUser
      summary: Remove a user
      x-role: administrator
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/tokens:
    get:
      operationId: listTokens
      summary: The tokens, without their secrets
      x-role: administrator
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [tokens]
                properties:
                  tokens: { type: array, items: { $ref: '#/components/schemas/Token' } }
        default: { $ref: '#/components/responses/Error' }
    post:
      operationId: addToken
      summary: Make a token. It is shown only this once
      x-role: administrator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, role]
              properties:
                name: { type: string, minLength: 1, maxLength: 64 }
                role: { $ref: '#/components/schemas/Role' }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [token]
                properties:
                  token: { type: string }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/tokens/{name}:
    delete:
      operationId: revokeToken
      summary: Revoke a token
      x-role: administrator
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Done' }
        default: { $ref: '#/components/responses/Error' }
  /api/v1/openapi.yaml:
    get:
      operationId: getOpenApi
      summary: This file
      x-role: anyone
      security: []
      responses:
        '200':
          description: Success
          content: { application/yaml: {} }
        default: { $ref: '#/components/responses/Error' }
  /metrics:
    get:
      operationId: getMetrics
      summary: Prometheus metrics
      x-role: viewer
      responses:
        '200':
          description: Success
          content: { text/plain: {} }
        default: { $ref: '#/components/responses/Error' }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  responses:
    Error:
      description: Turned down
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
  schemas:
    Role: { enum: [viewer, nurse, administrator] }
    Priority: { enum: [low, medium, high] }
    AlarmKind:
      description: Later releases may add kinds.
      enum:
        [
          restlessness,
          rising,
          fall,
          risk_area,
          unknown_event,
          low_battery,
          sensor_failure,
          wearable_silent,
          relay_down,
          nurse_silent,
          nurse_forgotten,
          base_radio,
          base_disk,
          receiver_down,
          heart_rate,
          unknown_device,
        ]
    What:
      {
        enum:
          [
            raised,
            cleared,
            suppressed,
            escalated,
            on_my_way,
            muted,
            command_sent,
            command_confirmed,
            command_failed,
            policy,
            note,
          ],
      }
    DeviceRole: { enum: [base, relay, nurse, wearable] }
    Password: { type: string, minLength: 10, maxLength: 200 }
    Error:
      type: object
      required: [error]
      properties:
        error: { type: string, description: In words for the user. }
    Done:
      type: object
      required: [done]
      properties:
        done: { type: boolean }
    Session:
      type: object
      required: [user, role, csrf_token, needs_setup, demo]
      properties:
        user: { type: [string, 'null'] }
        role: { anyOf: [{ $ref: '#/components/schemas/Role' }, { type: 'null' }] }
        csrf_token:
          { type: [string, 'null'], description: Send it as X-CSRF-Token with every change. }
        needs_setup: { type: boolean }
        demo: { type: boolean }
    Ward:
      description: The floor plan, in metres with y upward.
      type: object
      required: [name, walls, rooms, beds, devices]
      properties:
        name: { type: string }
        walls:
          {
            type: array,
            items: { type: array, items: { type: number } },
            description: 'Each as x, y, x, y and its loss in dB.',
          }
        rooms: { type: array, items: { $ref: '#/components/schemas/Room' } }
        beds: { type: array, items: { $ref: '#/components/schemas/Bed' } }
        devices: { type: array, items: { $ref: '#/components/schemas/Spot' } }
    Room:
      type: object
      required: [name, outline]
      properties:
        name: { type: string }
        outline: { type: array, items: { type: array, items: { type: number } } }
    Bed:
      type: object
      required: [id, room, number, at]
      properties:
        id: { type: integer, description: Counted from 1 through the ward file. }
        room: { type: string }
        number: { type: integer }
        at: { type: array, items: { type: number } }
    Spot:
      type: object
      required: [id, role, name, at]
      properties:
        id: { type: integer }
        role: { $ref: '#/components/schemas/DeviceRole' }
        name: { type: string }
        at: { type: array, items: { type: number } }
    Alarm:
      type: object
      required:
        [
          id,
          kind,
          priority,
          technical,
          dismissible,
          escalated,
          device,
          device_name,
          patient,
          room,
          bed,
          heard_at,
          first_relay,
          rssi_dbm,
          age_ms,
          count,
          detail,
          cut_off,
          unwatched,
          on_my_way,
          muted_for_ms,
        ]
      properties:
        id: { type: integer, description: The same across restarts. }
        kind: { $ref: '#/components/schemas/AlarmKind' }
        priority: { $ref: '#/components/schemas/Priority' }
        technical: { type: boolean, description: It clears itself when its cause is gone. }
        dismissible: { type: boolean }
        escalated: { type: boolean }
        device: { type: integer }
        device_name: { type: string }
        patient: { type: [string, 'null'], description: The abbreviation. }
        room: { type: string }
        bed: { type: [integer, 'null'], description: Within the room. }
        heard_at:
          { type: [string, 'null'], description: 'The risk area, or where the first relay stands.' }
        first_relay: { type: [integer, 'null'] }
        rssi_dbm: { type: [integer, 'null'] }
        age_ms: { type: integer, description: Since the device detected it. }
        count: { type: integer }
        detail: { type: string }
        cut_off:
          {
            type: array,
            items: { type: integer },
            description: The devices that this fault silences.,
          }
        unwatched: { type: string, description: Those devices in words. }
        on_my_way: { type: [string, 'null'], description: The user who said so. }
        muted_for_ms: { type: integer }
    Device:
      description: An optional field is absent where the role lacks it or the device has not reported it.
      type: object
      required: [id, role, name, place, state, heard_ago_ms, parent, hops, battery_mv]
      properties:
        id: { type: integer }
        role: { $ref: '#/components/schemas/DeviceRole' }
        name: { type: string }
        place: { type: string }
        state: { enum: [waiting, up, down, cut_off, unsupervised] }
        heard_ago_ms: { type: [integer, 'null'] }
        parent:
          { type: [integer, 'null'], description: 'For a wearable, the node that last heard it.' }
        hops: { type: [integer, 'null'] }
        battery_mv: { type: [integer, 'null'] }
        spare: { type: integer }
        path_etx: { type: number, description: Expected transmissions to the base. }
        queue: { type: integer }
        restarts: { type: integer }
        report_age_ms: { type: integer }
        risk_area: { type: string }
        rssi_dbm: { type: integer }
        heart_rate_bpm: { type: integer }
        tilt:
          type: object
          description: A wearable's latest tilt report, while its `reporting` setting is on.
          required: [spherical, readings, age_ms]
          properties:
            spherical: { type: boolean }
            readings:
              type: array
              description: >-
                Oldest first. Each is pitch, roll and z from the vertical in degrees; if spherical,
                azimuth, z from the vertical and mg.
              items: { type: array, items: { type: integer } }
            age_ms: { type: integer }
        out_of_bed: { type: boolean }
        attended_by: { type: integer }
        bed_id: { type: integer }
        patient: { type: string }
    Link:
      type: object
      required: [from, to, use, forward_pdr, reverse_pdr, rssi_dbm, age_ms, stale]
      properties:
        from: { type: integer }
        to: { type: integer }
        use: { enum: [parent, spare, heard] }
        forward_pdr:
          { type: [number, 'null'], description: The share of frames that arrive at "to". }
        reverse_pdr: { type: [number, 'null'] }
        rssi_dbm: { type: [integer, 'null'] }
        age_ms: { type: [integer, 'null'] }
        stale: { type: boolean }
    Problem:
      type: object
      required: [kind, severity, devices, title, cause, mend]
      properties:
        kind: { type: string }
        severity: { enum: [critical, warning, advice] }
        devices: { type: array, items: { type: integer } }
        title: { type: string }
        cause: { type: string }
        mend: { type: string }
    Network:
      type: object
      required: [channel, next_channel, devices, links, problems]
      properties:
        channel: { type: integer }
        next_channel: { type: [integer, 'null'] }
        devices: { type: array, items: { $ref: '#/components/schemas/Device' } }
        links: { type: array, items: { $ref: '#/components/schemas/Link' } }
        problems: { type: array, items: { $ref: '#/components/schemas/Problem' } }
    Setting:
      type: object
      required: [name, unit, min, max, choices, value]
      properties:
        name: { type: string }
        unit: { type: string }
        min: { type: integer }
        max: { type: integer }
        choices:
          { type: array, items: { type: string }, description: The names of the values from 0 up. }
        value: { type: [integer, 'null'], description: Null while it is as provisioned. }
    Command:
      type: object
      required: [description, by, progress, age_ms]
      properties:
        description: { type: string }
        by: { type: string }
        progress: { enum: [pending, confirmed, refused, expired] }
        age_ms: { type: integer }
    DeviceDetail:
      type: object
      required: [device, route, neighbours, counters, recent_counters, settings, commands, problems]
      properties:
        device: { $ref: '#/components/schemas/Device' }
        route: { type: array, items: { $ref: '#/components/schemas/Link' } }
        neighbours: { type: array, items: { $ref: '#/components/schemas/Link' } }
        counters:
          {
            type: object,
            additionalProperties: { type: integer },
            description: Since the device started.,
          }
        recent_counters:
          {
            type: object,
            additionalProperties: { type: integer },
            description: In the last 10 minutes.,
          }
        settings: { type: array, items: { $ref: '#/components/schemas/Setting' } }
        commands: { type: array, items: { $ref: '#/components/schemas/Command' } }
        problems: { type: array, items: { $ref: '#/components/schemas/Problem' } }
    History:
      type: object
      required: [times, series]
      properties:
        times: { type: array, items: { type: integer }, description: Seconds since 1970. }
        series:
          {
            type: object,
            additionalProperties: { type: array, items: { type: [number, 'null'] } },
            description: A null is a gap.,
          }
    Admission:
      type: object
      required: [abbreviation]
      properties:
        abbreviation: { type: string, minLength: 1, maxLength: 32 }
        name: { type: string, minLength: 0, maxLength: 200 }
        bed_id: { type: [integer, 'null'] }
        wearable: { type: [integer, 'null'] }
    Patient:
      type: object
      required: [id, abbreviation, name, bed_id, place, wearable, admitted, discharged, erased]
      properties:
        id: { type: integer }
        abbreviation: { type: string }
        name: { type: string }
        bed_id: { type: [integer, 'null'] }
        place: { type: string }
        wearable: { type: [integer, 'null'] }
        admitted: { type: string, format: date-time }
        discharged: { type: [string, 'null'], format: date-time }
        erased: { type: boolean }
    Policy:
      type: object
      properties:
        restlessness: { type: boolean }
        priorities:
          {
            type: object,
            additionalProperties: { $ref: '#/components/schemas/Priority' },
            description: By alarm kind.,
          }
        proximity: { enum: [automatic, confirm, 'off'] }
        heart_rate_low_bpm: { type: integer, minimum: 20, maximum: 250 }
        heart_rate_high_bpm: { type: integer, minimum: 20, maximum: 250 }
    Retention:
      type: object
      required: [days]
      properties:
        days: { type: integer, minimum: 1, maximum: 11000 }
    LogLine:
      type: object
      required:
        [
          id,
          time,
          what,
          alarm,
          priority,
          device,
          device_name,
          patient,
          place,
          first_relay,
          rssi_dbm,
          age_ms,
          by,
          detail,
        ]
      properties:
        id: { type: integer }
        time: { type: string, format: date-time }
        what: { $ref: '#/components/schemas/What' }
        alarm: { anyOf: [{ $ref: '#/components/schemas/AlarmKind' }, { type: 'null' }] }
        priority: { anyOf: [{ $ref: '#/components/schemas/Priority' }, { type: 'null' }] }
        device: { type: integer }
        device_name: { type: string }
        patient: { type: [string, 'null'] }
        place: { type: string }
        first_relay: { type: [integer, 'null'] }
        rssi_dbm: { type: [integer, 'null'] }
        age_ms: { type: integer }
        by: { type: string }
        detail: { type: string }
    User:
      type: object
      required: [name, role]
      properties:
        name: { type: string }
        role: { $ref: '#/components/schemas/Role' }
    Token:
      type: object
      required: [name, role, created_by, created]
      properties:
        name: { type: string }
        role: { $ref: '#/components/schemas/Role' }
        created_by: { type: string }
        created: { type: string, format: date-time }
