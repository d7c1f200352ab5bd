# promtool test rules k8s/monitoring/alerts.test.yaml
rule_files: [alerts.yaml]
tests:
  - name: a queue that stands still, in one of two namespaces
    interval: 1m
    input_series:
      - {series: 'subsidence_chunks_queued{namespace="stuck"}', values: 50x20}
      - {series: 'subsidence_chunks_computed_total{namespace="stuck"}', values: 900x20}
      - {series: 'subsidence_chunks_queued{namespace="busy"}', values: 50x20}
      - {series: 'subsidence_chunks_computed_total{namespace="busy"}', values: 0+600x20}
    alert_rule_test:
      - eval_time: 15m
        alertname: SubsidenceRunsStalled
        exp_alerts:
          - exp_labels: {namespace: stuck, severity: critical}
            exp_annotations: {summary: Chunks are waiting and none is computed. The store's disk may be full.}
  - name: bad input is no failure, and a short outage of the store wakes nobody
    interval: 1m
    input_series:
      - {series: 'subsidence_calls_total{service="a",code="InvalidArgument"}', values: 0+60x20}
      - {series: 'subsidence_calls_total{service="b",code="OK"}', values: 0+90x20}
      - {series: 'subsidence_calls_total{service="b",code="Unavailable"}', values: 0+10x20}
      - {series: subsidence_store_up, values: 1 0 1 1}
    alert_rule_test:
      - eval_time: 15m
        alertname: SubsidenceCallsFailing
        exp_alerts:
          - exp_labels: {service: b, severity: critical}
            exp_annotations: {summary: More than 5 % of the calls to a service fail through no fault of the caller.}
      - {eval_time: 1m, alertname: SubsidenceStoreDown, exp_alerts: []}
