apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../service]
nameSuffix: -foundations
labels:
  - pairs: {app.kubernetes.io/component: foundations}
    includeSelectors: true
