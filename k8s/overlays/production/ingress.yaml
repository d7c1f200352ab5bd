# One address for every service, balanced call by call. The controller must speak HTTP/2 with TLS to the pods.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: subsidence
spec:
  tls:
    - hosts: [subsidence.example.org]
      secretName: subsidence-tls
  rules:
    - host: subsidence.example.org
      http:
        paths:
          - {path: /subsidence.v1.AssessmentService, pathType: Prefix, backend: {service: {name: subsidence-assessment, port: {name: grpc}}}}
          - {path: /v1/assessment, pathType: Prefix, backend: {service: {name: subsidence-assessment, port: {name: grpc}}}}
          - {path: /subsidence.v1.DewateringService, pathType: Prefix, backend: {service: {name: subsidence-dewatering, port: {name: grpc}}}}
          - {path: /v1/dewatering, pathType: Prefix, backend: {service: {name: subsidence-dewatering, port: {name: grpc}}}}
          - {path: /subsidence.v1.ForecastingService, pathType: Prefix, backend: {service: {name: subsidence-forecasting, port: {name: grpc}}}}
          - {path: /v1/forecasting, pathType: Prefix, backend: {service: {name: subsidence-forecasting, port: {name: grpc}}}}
          - {path: /subsidence.v1.FoundationService, pathType: Prefix, backend: {service: {name: subsidence-foundations, port: {name: grpc}}}}
          - {path: /v1/foundations, pathType: Prefix, backend: {service: {name: subsidence-foundations, port: {name: grpc}}}}
          - {path: /subsidence.v1.ReliabilityService, pathType: Prefix, backend: {service: {name: subsidence-reliability, port: {name: grpc}}}}
          - {path: /v1/reliability, pathType: Prefix, backend: {service: {name: subsidence-reliability, port: {name: grpc}}}}
          - {path: /subsidence.v1.RunService, pathType: Prefix, backend: {service: {name: subsidence-runs, port: {name: grpc}}}}
          - {path: /v1/runs, pathType: Prefix, backend: {service: {name: subsidence-runs, port: {name: grpc}}}}
