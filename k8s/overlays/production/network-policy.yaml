# The way out to PostgreSQL, Redis, an issuer of tokens and a collector of traces. Narrow it with `to` once their addresses are known.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: subsidence-to-outside
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: subsidence}
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 5432
        - port: 6379
        - port: 6380
        - port: 443
        - port: 4317
        - port: 4318
