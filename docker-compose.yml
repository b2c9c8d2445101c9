# Paintledger behind your own TLS proxy. docs/deploying.md says what goes in .env.

x-service: &service
  restart: unless-stopped
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "5"}

x-application: &application
  <<: *service
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: .env
  environment:
    DATABASE_URL: postgresql://paintledger@database/paintledger
    PGPASSWORD: ${PAINTLEDGER_DATABASE_PASSWORD:?Set it in .env}
    REDIS_URL: redis://broker:6379/0
    PAINTLEDGER_SECRET_KEY: ${PAINTLEDGER_SECRET_KEY:?Set it in .env}
    PAINTLEDGER_SITE_URL: ${PAINTLEDGER_SITE_URL:?Set it in .env}
    PAINTLEDGER_PROXIES: ${PAINTLEDGER_PROXIES:-1}
    PAINTLEDGER_BACKUP_DIR: /var/backups/paintledger
  depends_on:
    migrate: {condition: service_completed_successfully}
    broker: {condition: service_healthy}

x-patience: &patience
  interval: 60s
  timeout: 30s
  start_period: 60s

services:
  database:
    <<: *service
    image: postgres:17
    # Or a killed worker's query, while it runs or waits, would keep all its locks.
    command: [postgres, -c, client_connection_check_interval=2s]
    shm_size: 256mb
    environment:
      POSTGRES_USER: paintledger
      POSTGRES_PASSWORD: ${PAINTLEDGER_DATABASE_PASSWORD:?Set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, since a passing server answers on the socket during the first start.
      test: [CMD, pg_isready, --host=database, --username=paintledger]
      interval: 5s
      start_period: 120s

  broker:
    <<: *service
    image: redis:7
    # It stores nothing: whatever is queued is also a row in the database.
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  migrate:
    <<: *application
    command: [paintledger, prepare]
    restart: "no"
    volumes: ["backups:/var/backups/paintledger"]
    depends_on:
      database: {condition: service_healthy}

  web:
    <<: *application
    command:
      - gunicorn
      - --bind=0.0.0.0:8000
      - --preload
      - --workers=${PAINTLEDGER_WEB_PROCESSES:-2}
      - --threads=4
      - --timeout=120
      - --keep-alive=75
      - --worker-tmp-dir=/dev/shm
      - --no-control-socket
      - paintledger.wsgi
    # Only a proxy on this machine can reach it, so its X-Forwarded headers can be believed.
    ports: ["127.0.0.1:${PAINTLEDGER_PORT:-8000}:8000"]
    healthcheck:
      <<: *patience
      # Entry goes on without a broker or a worker, so only the database counts here.
      test:
        - CMD
        - python
        - -c
        - |
          import http.client, json
          web = http.client.HTTPConnection("127.0.0.1:8000")
          web.request("GET", "/healthz")
          assert json.load(web.getresponse())["database"]

  # Each queue has its own worker, so that a long import or PDF never holds up a verdict.
  quick-worker:
    <<: *application
    command: >-
      celery --app=paintledger.celery worker --queues=quick --hostname=quick@%h --concurrency=2
      --time-limit=600 --without-gossip --without-mingle --without-heartbeat
    healthcheck:
      <<: *patience
      test: find "$$PAINTLEDGER_HOME/run/worker.alive" -mmin -1 | grep -q .

  slow-worker:
    <<: *application
    command: >-
      celery --app=paintledger.celery worker --queues=slow --hostname=slow@%h --concurrency=2
      --time-limit=21600 --without-gossip --without-mingle --without-heartbeat
    volumes: ["backups:/var/backups/paintledger"]
    healthcheck:
      <<: *patience
      test: find "$$PAINTLEDGER_HOME/run/worker.alive" -mmin -1 | grep -q .

  beat:
    <<: *application
    command: celery --app=paintledger.celery beat --scheduler=celery.beat:Scheduler
    healthcheck:
      <<: *patience
      test: find "$$PAINTLEDGER_HOME/run/beat.alive" -mmin -2 | grep -q .

volumes:
  database:
  backups:
