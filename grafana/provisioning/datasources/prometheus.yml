apiVersion: 1
datasources:
  - name: Prometheus
    # The dashboards name this uid.
    uid: shipcast-prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
