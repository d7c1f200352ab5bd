apiVersion: apps/v1
kind: Deployment
metadata:
  name: subsidence
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: subsidence}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  template:
    metadata:
      labels: {app.kubernetes.io/name: subsidence}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "7461"
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise set variables named after each Service, which start with SUBSIDENCE_ as the options do.
      enableServiceLinks: false
      # The pause before SIGTERM, and the 35 s that the process may take to stop.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: subsidence}
      containers:
        - name: subsidence
          image: subsidence
          args: [serve, --role, $(ROLE), --listen, 0.0.0.0, --http-port, "7461"]
          env:
            - name: ROLE
              valueFrom:
                fieldRef: {fieldPath: "metadata.labels['app.kubernetes.io/component']"}
            # One calculation at a time for each core that the pod asks for.
            - name: SUBSIDENCE_WORKERS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          envFrom:
            - configMapRef: {name: subsidence-settings}
            - secretRef: {name: subsidence-connections}
          ports:
            - {name: http, containerPort: 7461}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          # There is no limit on processor time, since throttling would delay the probes.
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
