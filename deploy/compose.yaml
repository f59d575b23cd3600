# Set the variables in deploy/.env, and put a TLS proxy in front of 127.0.0.1:8000.
# To back up: docker compose exec web torsor backup /backups
name: torsor

x-torsor: &torsor
  build: {context: .., dockerfile: deploy/Dockerfile}
  init: true
  restart: unless-stopped
  environment:
    TORSOR_URL: ${TORSOR_URL:?the public address, like https://torsor.example.edu}
    TORSOR_SECRET_KEY: ${TORSOR_SECRET_KEY:?50 random characters}
    TORSOR_DATABASE_URL: postgresql://torsor:${POSTGRES_PASSWORD:?random letters and digits}@database/torsor
    TORSOR_BROKER_URL: redis://broker:6379/0
    TORSOR_STORAGE_URL: /files
    TORSOR_EMAIL_URL: ${TORSOR_EMAIL_URL:-}
    TORSOR_EMAIL_FROM: ${TORSOR_EMAIL_FROM:-}
  volumes: ["backups:/backups", "files:/files"]
  depends_on:
    database: {condition: service_healthy}
    broker: {condition: service_started}

services:
  web:
    <<: *torsor
    command: [serve, --no-worker, --host, 0.0.0.0, --port, "8000"]
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://localhost:8000/healthz')"]
      start_period: 90s
  worker:
    <<: *torsor
    command: [worker]
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: torsor
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, localhost, --username, torsor]
      interval: 5s
  broker:
    # Jobs are rows in the database, so Redis need keep nothing.
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]

volumes:
  database:
  backups:
  files:
