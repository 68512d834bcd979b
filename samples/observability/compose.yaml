name: rivulet-observability

services:
  job:
    image: node:22-slim
    init: true
    working_dir: /rivulet
    command: [node, samples/dist/observed-job.js, --host, 0.0.0.0]
    environment:
      OTEL_EXPORTER_OTLP_ENDPOINT: http://jaeger:4318
    volumes: ['../..:/rivulet:ro']
    ports: ['127.0.0.1:9464:9464']
    depends_on: [jaeger]

  jaeger:
    image: jaegertracing/all-in-one:1.62.0
    ports: ['127.0.0.1:16686:16686']

  prometheus:
    image: prom/prometheus:v2.53.0
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./alerts.yml:/etc/prometheus/alerts.yml:ro
    ports: ['127.0.0.1:9090:9090']

  grafana:
    image: grafana/grafana:11.2.0
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
    volumes:
      - ./grafana/datasources.yml:/etc/grafana/provisioning/datasources/rivulet.yml:ro
      - ./grafana/dashboards.yml:/etc/grafana/provisioning/dashboards/rivulet.yml:ro
      - ./grafana/dashboard.json:/etc/grafana/dashboards/rivulet.json:ro
    ports: ['127.0.0.1:3000:3000']
    depends_on: [prometheus]
