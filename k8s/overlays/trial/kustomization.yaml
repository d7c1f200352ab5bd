# For trying it out: its own PostgreSQL and Redis, passwords that everyone knows, and neither TLS nor authentication.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: subsidence-trial
resources:
  - namespace.yaml
  - ../../base
  - postgres.yaml
  - redis.yaml
  - network-policies.yaml
configMapGenerator:
  - name: subsidence-settings
    behavior: merge
    literals:
      - SUBSIDENCE_ALLOW_ANONYMOUS=true
      - SUBSIDENCE_ALLOW_PLAINTEXT=true
      - SUBSIDENCE_KEEP_RUNS_DAYS=30
secretGenerator:
  - name: subsidence-connections
    literals:
      - SUBSIDENCE_POSTGRES=Host=postgres;Port=5432;Database=subsidence;Username=subsidence;Password=for-trials-only
      - SUBSIDENCE_REDIS=redis:6379,password=for-trials-only
  - name: trial-passwords
    literals:
      - POSTGRES_PASSWORD=for-trials-only
      - REDIS_PASSWORD=for-trials-only
replicas:
  - {name: subsidence-worker, count: 2}
patches:
  # Scaled by hand, and small enough for a laptop.
  - target: {kind: HorizontalPodAutoscaler}
    patch: |-
      {$patch: delete, apiVersion: autoscaling/v2, kind: HorizontalPodAutoscaler, metadata: {name: any}}
  - target: {kind: Deployment, labelSelector: subsidence/tier}
    patch: |-
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests, value: {cpu: 100m, memory: 256Mi}}
