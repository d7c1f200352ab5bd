# What every gRPC service has.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../pod
  - service.yaml
  - autoscaler.yaml
labels:
  - pairs: {subsidence/tier: service}
    includeSelectors: true
patches:
  - path: deployment.yaml
