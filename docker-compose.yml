# The whole stack, with its ports on loopback. See docs/dashboards.md.
x-shipcast: &shipcast
  build: .
  image: shipcast:0.1.0
  environment:
    SHIPCAST_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
    SHIPCAST_SCHEMA_REGISTRY_URL: http://schema-registry:8081
    SHIPCAST_API_TOKEN_FILE: /secrets/api-token
  depends_on:
    schema-registry: {condition: service_healthy}
    token: {condition: service_completed_successfully}

x-patience: &patience
  interval: 10s
  timeout: 10s
  retries: 18

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports: ['127.0.0.1:9092:9092']
    volumes: ['kafka:/var/lib/kafka/data']
    healthcheck:
      <<: *patience
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, 'kafka:19092']

  schema-registry:
    image: confluentinc/cp-schema-registry:8.3.1
    restart: unless-stopped
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
    ports: ['127.0.0.1:8081:8081']
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      <<: *patience
      test: [CMD, bash, -c, '</dev/tcp/127.0.0.1/8081']

  # Makes a random API token once, for Shipcast and Prometheus to share.
  token:
    image: eclipse-temurin:17.0.13_11-jre
    command: [sh, -c, 'test -s /secrets/api-token || head -c 24 /dev/urandom | base64 > /secrets/api-token']
    volumes: ['secrets:/secrets']

  shipcast:
    <<: *shipcast
    restart: unless-stopped
    ports: ['127.0.0.1:8080:8080']
    volumes: ['shipcast:/data', 'secrets:/secrets:ro']
    healthcheck:
      <<: *patience
      test: [CMD, curl, -fsS, 'http://127.0.0.1:8080/health/ready']

  # A second instance, which replays the simulated project into the same topics.
  demo:
    <<: *shipcast
    profiles: [demo]
    command: [demo, --speed, '0.5']
    volumes: ['secrets:/secrets:ro']

  prometheus:
    image: prom/prometheus:v3.15.1
    restart: unless-stopped
    ports: ['127.0.0.1:9090:9090']
    volumes: ['./grafana/prometheus:/etc/prometheus:ro', 'prometheus:/prometheus', 'secrets:/secrets:ro']
    depends_on:
      token: {condition: service_completed_successfully}
    healthcheck:
      <<: *patience
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:9090/-/ready']

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    ports: ['127.0.0.1:9093:9093']
    volumes: ['./grafana/prometheus/alertmanager.yml:/etc/alertmanager/alertmanager.yml:ro', 'alertmanager:/alertmanager']
    healthcheck:
      <<: *patience
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:9093/-/ready']

  grafana:
    image: grafana/grafana:13.3.0
    restart: unless-stopped
    environment:
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/shipcast-dashboards/release.json
    ports: ['127.0.0.1:3000:3000']
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/shipcast-dashboards:ro
      - grafana:/var/lib/grafana
    depends_on: [prometheus]
    healthcheck:
      <<: *patience
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:3000/api/health']

volumes:
  kafka:
  secrets:
  shipcast:
  prometheus:
  alertmanager:
  grafana:
