# Values for the prometheus-adapter chart, which hands the queue's depth to the workers' autoscaler.
# Every pod reports the same queue, so the rule takes the greatest and not the sum.
rules:
  external:
    - seriesQuery: subsidence_chunks_queued{namespace!=""}
      resources:
        overrides:
          namespace: {resource: namespace}
      metricsQuery: max by (namespace) (<<.Series>>{<<.LabelMatchers>>})
