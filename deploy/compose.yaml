name: outfall

x-outfall: &outfall
  image: outfall
  pull_policy: never
  env_file: .env
  environment:
    DATABASE_URL: postgres://outfall:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/outfall
    REDIS_URL: redis://redis:6379/0
    OUTFALL_BACKUP_FOLDER: /backups
  volumes:
    - home:/data
    - backups:/backups
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}
  init: true
  restart: unless-stopped

services:
  web:
    <<: *outfall
    build: {context: .., dockerfile: deploy/Dockerfile}
    command: [outfall, serve, --only, site, --host, 0.0.0.0, --port, "8000"]
    # Only this machine's HTTPS proxy may reach it, as it trusts the proxy's headers.
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/')"]
      interval: 30s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *outfall
    command: [outfall, serve, --only, worker]
    stop_grace_period: 1m

  beat:
    <<: *outfall
    command: [outfall, serve, --only, scheduler]

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: outfall
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    shm_size: 256mb
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, outfall]
      interval: 5s
      retries: 20
    restart: unless-stopped

  # It holds only the queue and the cache. The database knows what is still to be done.
  redis:
    image: redis:7
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 20
    restart: unless-stopped

volumes:
  home:
  backups:
  postgres:
