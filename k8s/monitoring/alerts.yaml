groups:
  - name: subsidence
    rules:
      - alert: SubsidenceAbsent
        expr: absent(subsidence_store_up)
        for: 5m
        labels: {severity: critical}
        annotations: {summary: No Subsidence process is being scraped.}
      - alert: SubsidenceStoreDown
        expr: min by (namespace) (subsidence_store_up) == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "The store cannot be read, so new runs are refused and accepted ones wait."}
      - alert: SubsidenceNoWorkers
        expr: sum by (namespace) (subsidence_workers) == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "No worker is in the cluster. Look at Redis, and at the workers' logs."}
      - alert: SubsidenceOutOfCluster
        expr: subsidence_cluster_joined == 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "A process cannot join the cluster. Look at its certificate, and at the network policies."}
      - alert: SubsidenceRunsStalled
        expr: >-
          max by (namespace) (subsidence_chunks_queued) > 0
          and sum by (namespace) (rate(subsidence_chunks_computed_total[5m])) == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: Chunks are waiting and none is computed. The store's disk may be full.}
      - alert: SubsidenceCallsFailing
        expr: >-
          sum by (namespace, service) (rate(subsidence_calls_total{code=~"Internal|Unavailable"}[5m]))
          / sum by (namespace, service) (rate(subsidence_calls_total[5m])) > 0.05
        for: 5m
        labels: {severity: critical}
        annotations: {summary: More than 5 % of the calls to a service fail through no fault of the caller.}
      - alert: SubsidenceBackPressure
        expr: sum by (namespace) (rate(subsidence_calls_total{code="ResourceExhausted"}[5m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Callers are being turned away. Add workers, or raise the limits."}
      - alert: SubsidenceChunksRetried
        expr: >-
          sum by (namespace) (rate(subsidence_chunk_retries_total[10m]))
          > 0.05 * sum by (namespace) (rate(subsidence_chunks_computed_total[10m]))
        for: 10m
        labels: {severity: warning}
        annotations: {summary: More than 5 % of chunks are sent again. Workers may be running out of memory.}
