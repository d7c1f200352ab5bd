apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: subsidence-to-stores
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: subsidence}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [postgres, redis]}
      ports:
        - port: 5432
        - port: 6379
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: stores
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/name, operator: In, values: [postgres, redis]}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: subsidence}
      ports:
        - port: 5432
        - port: 6379
