apiVersion: v1
kind: Namespace
metadata:
  name: subsidence-trial
  labels:
    pod-security.kubernetes.io/enforce: restricted
    subsidence/client: "true"
