# Whatever no rule here names is denied, in both directions.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: subsidence
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: subsidence}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {subsidence/monitoring: "true"}
      ports:
        - port: 7461
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    - to:
        - podSelector:
            matchLabels: {subsidence/tier: worker}
      ports:
        - port: 11111
        - port: 30000
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: subsidence-services
spec:
  podSelector:
    matchLabels: {subsidence/tier: service}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {subsidence/client: "true"}
      ports:
        - port: 7460
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: subsidence-workers
spec:
  podSelector:
    matchLabels: {subsidence/tier: worker}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {subsidence/tier: worker}
      ports:
        - port: 11111
    - from:
        - podSelector:
            matchLabels: {subsidence/tier: service}
      ports:
        - port: 30000
