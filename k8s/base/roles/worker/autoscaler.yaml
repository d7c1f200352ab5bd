# The metric comes through an adapter: see monitoring/adapter-values.yaml. Without one, the workers stay as many as they are.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: subsidence
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: subsidence}
  minReplicas: 2
  maxReplicas: 32
  metrics:
    - type: External
      external:
        metric: {name: subsidence_chunks_queued}
        # About a minute's work for a pod of two cores. A new pod would come too late for less.
        target: {type: AverageValue, averageValue: "1000"}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
