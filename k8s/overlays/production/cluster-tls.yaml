apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: subsidence
          env:
            - {name: SUBSIDENCE_CLUSTER_TLS, value: /secrets/cluster-tls}
          volumeMounts:
            - {name: cluster-tls, mountPath: /secrets/cluster-tls, readOnly: true}
      volumes:
        - name: cluster-tls
          secret: {secretName: subsidence-cluster-tls}
