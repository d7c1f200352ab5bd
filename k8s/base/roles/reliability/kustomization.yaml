apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../service]
nameSuffix: -reliability
labels:
  - pairs: {app.kubernetes.io/component: reliability}
    includeSelectors: true
