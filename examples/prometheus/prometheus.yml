# Prometheus for two instruments and their receiver. The alert rules know the jobs by these names.
global:
  scrape_interval: 30s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: skua
    static_configs:
      - targets: ["192.0.2.11:8080", "192.0.2.12:8080"]
  - job_name: skua-receiver
    static_configs:
      - targets: ["127.0.0.1:9148"]
