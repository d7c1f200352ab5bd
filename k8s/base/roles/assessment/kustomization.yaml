apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../service]
nameSuffix: -assessment
labels:
  - pairs: {app.kubernetes.io/component: assessment}
    includeSelectors: true
