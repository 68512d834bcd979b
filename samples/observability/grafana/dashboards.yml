apiVersion: 1
providers:
  - name: Rivulet
    type: file
    options:
      path: /etc/grafana/dashboards
