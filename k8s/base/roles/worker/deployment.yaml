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
            - name: SUBSIDENCE_ADVERTISE
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - {name: SUBSIDENCE_SILO_PORT, value: "11111"}
            - {name: SUBSIDENCE_GATEWAY_PORT, value: "30000"}
          ports:
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
          resources:
            requests: {cpu: "2", memory: 1Gi}
