# Uses your own PostgreSQL and Redis, with API keys and TLS throughout. docs/kubernetes.md lists the four Secrets that it needs.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: subsidence
resources:
  - namespace.yaml
  - ../../base
  - ingress.yaml
  - network-policy.yaml
images:
  - {name: subsidence, newName: registry.example.org/subsidence}
patches:
  - target: {kind: Deployment}
    path: cluster-tls.yaml
  - target: {kind: Deployment, labelSelector: subsidence/tier=service}
    path: callers.yaml
  - target: {kind: Service}
    patch: |-
      - {op: replace, path: /spec/ports/0/appProtocol, value: https}
