# Put POSTGRES_PASSWORD, PRODROME_SECRET_KEY and PRODROME_ADMIN_PASSWORD in docker/.env; docs/operations.md shows how.
x-prodrome: &prodrome
  image: prodrome
  restart: unless-stopped
  init: true
  env_file: .env
  environment:
    DATABASE_URL: postgres://prodrome:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in docker/.env}@database/prodrome
    REDIS_URL: redis://queue
    PRODROME_SECRET_KEY: ${PRODROME_SECRET_KEY:?Set PRODROME_SECRET_KEY in docker/.env}
    PRODROME_ADMIN_PASSWORD: ${PRODROME_ADMIN_PASSWORD:?Set PRODROME_ADMIN_PASSWORD in docker/.env}
  volumes:
    - data:/data
  depends_on:
    database: { condition: service_healthy }
    queue: { condition: service_healthy }

services:
  api:
    <<: *prodrome
    build: { context: .., dockerfile: docker/Dockerfile }
    command: serve --role api
    ports:
      - ${PRODROME_PUBLISH:-127.0.0.1:4650}:4650

  worker:
    <<: *prodrome
    command: serve --role worker

  database:
    image: timescale/timescaledb:2.23.0-pg17
    restart: unless-stopped
    command: postgres -c max_connections=200 -c jit=off -c timescaledb.telemetry_level=off
    shm_size: 512m
    environment:
      POSTGRES_USER: prodrome
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in docker/.env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U prodrome
      interval: 5s
      retries: 24

  # It holds only requests to do work, which are made again from the database, so it needs no volume.
  queue:
    image: redis:7-alpine
    restart: unless-stopped
    command: ['redis-server', '--save', '', '--maxmemory-policy', 'noeviction']
    healthcheck:
      test: redis-cli ping
      interval: 5s

volumes:
  data:
  database:
