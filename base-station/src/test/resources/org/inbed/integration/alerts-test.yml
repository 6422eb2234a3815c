rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'inbed_device_state{ward="w3", device="7", role="relay", state="down"}', values: 0 0 1 1 1 1}
      - {series: 'inbed_alarms_open{ward="w3", alarm="base_disk", priority="high"}', values: 0 0 0 1 1 1}
      - {series: 'inbed_alarms_open{ward="w4", alarm="fall", priority="high"}', values: 1 1 1 1 1 1}
    alert_rule_test:
      - {eval_time: 3m, alertname: InbedRelayDown}
      - eval_time: 5m
        alertname: InbedRelayDown
        exp_alerts:
          - exp_labels: {severity: warning, ward: w3, device: "7", role: relay, state: down}
            exp_annotations: {summary: "w3: relay 7 is down"}
      - {eval_time: 2m, alertname: InbedBaseFault}
      - eval_time: 3m
        alertname: InbedBaseFault
        exp_alerts:
          - exp_labels: {severity: critical, ward: w3, alarm: base_disk}
            exp_annotations: {summary: "w3: base_disk has failed"}
