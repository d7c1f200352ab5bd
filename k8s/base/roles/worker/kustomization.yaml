apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../pod
  - autoscaler.yaml
nameSuffix: -worker
labels:
  - pairs: {app.kubernetes.io/component: worker, subsidence/tier: worker}
    includeSelectors: true
patches:
  - path: deployment.yaml
