apiVersion: v1
kind: Namespace
metadata:
  name: subsidence
  labels:
    pod-security.kubernetes.io/enforce: restricted
