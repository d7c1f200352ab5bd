apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../service]
nameSuffix: -dewatering
labels:
  - pairs: {app.kubernetes.io/component: dewatering}
    includeSelectors: true
