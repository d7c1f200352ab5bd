apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: subsidence
spec:
  maxUnavailable: 25%
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: subsidence}
