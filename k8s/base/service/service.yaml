# Headless: gRPC keeps one connection, which a virtual address would pin to one pod. The caller or the ingress spreads the calls.
apiVersion: v1
kind: Service
metadata:
  name: subsidence
spec:
  clusterIP: None
  ports:
    - {name: grpc, port: 7460, targetPort: grpc, appProtocol: kubernetes.io/h2c}
