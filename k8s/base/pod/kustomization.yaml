# What every role has. A role adds its name as a suffix and as the label app.kubernetes.io/component.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - disruption-budget.yaml
