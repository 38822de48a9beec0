# PostgreSQL and three nodes, with HTTP on 127.0.0.1:8081 to 8083. See docs/operations.md.
x-image: &image
  image: uncross
  # The secrets service builds the image. A registry's image of the same name would be a stranger's.
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

x-node: &node
  <<: *image
  # A node that loses the majority exits.
  restart: unless-stopped
  stop_grace_period: 60s
  volumes: ["secrets:/secrets:ro"]
  depends_on:
    postgres: { condition: service_healthy }
  healthcheck:
    test: [CMD, curl, --fail, --silent, --output, /dev/null, "http://127.0.0.1:8080/readyz"]
    interval: 5s
    timeout: 3s
    start_period: 60s

x-settings: &settings
  UNCROSS_DB: postgres://uncross@postgres:5432/uncross?passfile=/secrets/pgpass
  UNCROSS_SYMBOLS: /app/samples/symbols.jsonl
  UNCROSS_MEMBERS: /secrets/members.json
  UNCROSS_HTTP: 0.0.0.0:8080
  UNCROSS_CLUSTER_SEEDS: node1:4051,node2:4051,node3:4051
  UNCROSS_CLUSTER_BIND: 0.0.0.0
  UNCROSS_CLUSTER_AUTHORITY: /secrets/authority.crt
  UNCROSS_CLUSTER_CERTIFICATE: /secrets/node.crt
  UNCROSS_CLUSTER_KEY: /secrets/node.key

services:
  # Makes the secrets on the first start, so that none is in this file.
  secrets:
    <<: *image
    # Only this service builds the image, because parallel builds of one tag collide.
    build: .
    entrypoint: [/app/scripts/compose-secrets, /secrets, /authority]
    command: []
    network_mode: none
    # No other service may have the authority's volume: its key signs the nodes' certificate.
    volumes: ["secrets:/secrets", "authority:/authority"]
    healthcheck: { disable: true }

  postgres:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_USER: uncross
      POSTGRES_PASSWORD_FILE: /secrets/password
    volumes: ["journal:/var/lib/postgresql/data", "secrets:/secrets:ro"]
    depends_on:
      secrets: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, uncross]
      interval: 2s
      retries: 30

  node1:
    <<: *node
    environment: { <<: *settings, UNCROSS_CLUSTER_ADDRESS: "node1:4051" }
    ports: ["127.0.0.1:8081:8080"]

  node2:
    <<: *node
    environment: { <<: *settings, UNCROSS_CLUSTER_ADDRESS: "node2:4051" }
    ports: ["127.0.0.1:8082:8080"]

  node3:
    <<: *node
    environment: { <<: *settings, UNCROSS_CLUSTER_ADDRESS: "node3:4051" }
    ports: ["127.0.0.1:8083:8080"]

volumes:
  authority:
  journal:
  secrets:
