# Only the services meet callers, so only they hold the keys and the public certificate.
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
            - {name: SUBSIDENCE_TLS, value: /secrets/tls}
            - {name: SUBSIDENCE_API_KEYS, value: /secrets/api-keys/keys}
          volumeMounts:
            - {name: tls, mountPath: /secrets/tls, readOnly: true}
            - {name: api-keys, mountPath: /secrets/api-keys, readOnly: true}
      volumes:
        - name: tls
          secret: {secretName: subsidence-tls}
        - name: api-keys
          secret: {secretName: subsidence-api-keys}
