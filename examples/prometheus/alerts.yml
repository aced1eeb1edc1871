# Alerts for Skua's instruments and receivers; docs/monitoring.md explains them. Each clears by itself once its trouble
# has passed, so a counter is judged by its recent rise, never by its total.
groups:
  - name: skua-instrument
    rules:
      - alert: SkuaInstrumentDown
        expr: up{job="skua"} == 0
        for: 5m # A board may take two minutes to warm up.
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer. Check its link, its power and its service."

      - alert: SkuaSensorFails
        expr: skua_sensor_status{sensor!="device-status"} == 2
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }}: the sensor {{ $labels.sensor }} is in error."

      - alert: SkuaSensorWarns
        expr: skua_sensor_status{sensor!="device-status"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }}: the sensor {{ $labels.sensor }} keeps warning."

      - alert: SkuaNotCapturing
        expr: skua_capturing == 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} was left with capture off. Send ?capture-start."

      - alert: SkuaRestartsOften
        expr: resets(skua_uptime_seconds[1h]) >= 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} keeps restarting. Read its log."

      - alert: SkuaThreadFault
        expr: increase(skua_thread_faults_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has met a fault in its firmware. Read its log."

      - alert: SkuaFramesLost
        expr: increase(skua_frames_lost_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has lost frames. See ring-overruns, pipe-stalls and cpu-headroom."

      - alert: SkuaArchiveLosesProducts
        expr: increase(skua_archive_products_lost_total[15m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} could not store some products. See archive-fault."

      - alert: SkuaArchiveShort
        expr: skua_archive_capacity_seconds < 12 * 3600
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} keeps less than 12 hours. Raise storage.quota, or free its disk."

      - alert: SkuaClockUnsynchronized
        expr: skua_clock_state{state="free-running"} == 1
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has no time service, so its times drift."

      - alert: SkuaClockFault
        expr: increase(skua_clock_faults_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} had to move its times by over 0.5 s. Check source.sample_rate."

      - alert: SkuaClockOff
        expr: abs(skua_clock_offset_seconds) > 0.5 and ignoring (state) skua_clock_steering{state="off"} == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is not keeping up with the clock. See clock-steering and cpu-headroom."

  - name: skua-receiver
    rules:
      - alert: SkuaReceiverDown
        expr: up{job="skua-receiver"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The receiver {{ $labels.instance }} does not answer."

      - alert: SkuaInstrumentSilent
        expr: skua_receiver_product_age_seconds > 600
        labels: {severity: critical}
        annotations:
          summary: "No product of {{ $labels.instrument }} has come for 10 minutes."

      - alert: SkuaFetchDown
        expr: skua_receiver_fetch_up == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The control port {{ $labels.address }} does not answer, so gaps cannot be filled."

      - alert: SkuaGapStaysOpen
        expr: skua_receiver_oldest_gap_age_seconds > 3600 and skua_receiver_open_gaps > 0
        labels: {severity: warning}
        annotations:
          summary: "A gap of {{ $labels.instrument }} has been open for an hour."

      # The two sides share only the instrument's name. Of several with one name, the shortest archive counts.
      - alert: SkuaGapAboutToBeLost
        expr: |
          skua_receiver_oldest_gap_age_seconds
            > on (instrument) group_left ()
          0.5 * min by (instrument) (
            label_replace(
              skua_archive_capacity_seconds * on (job, instance) group_left (name) skua_info,
              "instrument", "$1", "name", "(.*)"
            )
          )
        labels: {severity: critical}
        annotations:
          summary: "A gap of {{ $labels.instrument }} is half as old as its archive can grow. Mend the link."

      - alert: SkuaGapAbandoned
        expr: increase(skua_receiver_gaps_abandoned_total[1h]) > 0
        labels: {severity: warning}
        annotations:
          summary: "Products of {{ $labels.instrument }} are lost, since the instrument did not have them any more."

      - alert: SkuaInstrumentIdShared
        expr: skua_receiver_streaming_runs > 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Two instruments send as {{ $labels.instrument }}, with the id {{ $labels.instrument_id }}."

      - alert: SkuaReceiverCannotStore
        expr: increase(skua_receiver_products_refused_total[15m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "The disk of {{ $labels.instance }} refuses products of {{ $labels.instrument }}."

      - alert: SkuaReceiverDiskLow
        expr: skua_receiver_disk_free_bytes < 5e9
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The disk of {{ $labels.instance }} has less than 5 GB left."
