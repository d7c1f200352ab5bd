apiVersion: apps/v1
kind: Deployment
metadata:
  name: subsidence
spec:
  template:
    spec:
      containers:
        - name: subsidence
          env:
            - {name: SUBSIDENCE_PORT, value: "7460"}
          ports:
            - {name: grpc, containerPort: 7460}
          # Calls still come until every balancer has heard that the pod is going.
          lifecycle:
            preStop:
              sleep: {seconds: 5}
