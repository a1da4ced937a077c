apiVersion: 1
providers:
  - name: Shipcast
    type: file
    allowUiUpdates: false
    options:
      path: /etc/shipcast-dashboards
