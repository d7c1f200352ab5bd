# Every role, without a store, a Redis or a way in. An overlay adds those.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - roles/assessment
  - roles/dewatering
  - roles/forecasting
  - roles/foundations
  - roles/reliability
  - roles/runs
  - roles/worker
  - network-policies.yaml
labels:
  - pairs: {app.kubernetes.io/name: subsidence}
    includeSelectors: true
configMapGenerator:
  - name: subsidence-settings
    literals:
      - SUBSIDENCE_LOG_FORMAT=json
      - SUBSIDENCE_MAX_QUEUED_RUNS=1000
      # The debugger's pipes have no use in a pod.
      - DOTNET_EnableDiagnostics=0
images:
  - {name: subsidence, newTag: 0.1.0}
