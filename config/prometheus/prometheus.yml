# One Prometheus for a hospital. Each ward has a job of its own, as each has its own token.
rule_files: [alerts.yml]

scrape_configs:
  - job_name: inbed-nephrology
    scrape_interval: 15s
    scheme: https
    authorization:
      credentials_file: /etc/prometheus/inbed-nephrology.token # a viewer's token from the console
    static_configs:
      - targets: [nephrology.hospital.example:8443]
        labels: {job: inbed}
