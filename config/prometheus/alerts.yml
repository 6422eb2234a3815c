# Sample rules for the people who keep the wards' networks running. Nurses are called by the
# console, their own devices and the call system, never by Prometheus.
groups:
  - name: inbed
    rules:
      - alert: InbedBaseUnreachable
        expr: up{job="inbed"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The base station at {{ $labels.instance }} does not answer"

      - alert: InbedBaseHung
        expr: inbed_base_responsive == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ward }}: the base station has stopped handling alarms"

      - alert: InbedBaseFault
        expr: sum by (ward, alarm) (inbed_alarms_open{alarm=~"base_radio|base_disk"}) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ward }}: {{ $labels.alarm }} has failed"

      - alert: InbedPatientAlarmUnanswered
        expr: inbed_alarm_oldest_age_seconds{alarm=~"rising|fall|risk_area"} > 300
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ward }}: a {{ $labels.alarm }} alarm has been open for over 5 minutes"

      - alert: InbedReceiverDown
        expr: inbed_receiver_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ward }}: {{ $labels.receiver }} is not getting alarms"

      - alert: InbedRelayDown
        expr: inbed_device_state{role="relay", state="down"} == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ward }}: relay {{ $labels.device }} is down"

      - alert: InbedWeakUplink
        expr: avg_over_time(inbed_uplink_delivery_ratio{role="relay", direction="out"}[15m]) < 0.7
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ward }}: relay {{ $labels.device }} has a weak link to its parent"

      - alert: InbedRelayRestarting
        expr: increase(inbed_node_restarts_total{role="relay"}[1h]) > 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ward }}: relay {{ $labels.device }} keeps restarting; check its power"

      - alert: InbedSlowAlarms
        expr: >
          histogram_quantile(0.9, sum by (ward, le) (increase(inbed_alarm_delay_seconds_bucket[6h]))) > 2
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ward }}: one alarm in ten takes over 2 s to arrive"
