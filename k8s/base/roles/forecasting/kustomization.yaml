apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../service]
nameSuffix: -forecasting
labels:
  - pairs: {app.kubernetes.io/component: forecasting}
    includeSelectors: true
