FROM python:3.11-slim-bookworm

WORKDIR /opt/paintledger
COPY . .
# The same hashed locks and system packages as in any other installation. The database and
# the broker have containers of their own, so Debian's are left out.
RUN PAINTLEDGER_SERVER_PROGRAMS=packaged scripts/setup --runtime \
    && rm -rf /var/lib/apt/lists/* /root/.cache \
    && chmod -R a+rX . \
    && useradd --uid 10001 --user-group --create-home paintledger \
    && install -d -o paintledger -g paintledger -m 700 /var/lib/paintledger /var/backups/paintledger

ENV PATH=/opt/paintledger/.venv/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    PAINTLEDGER_HOME=/var/lib/paintledger
USER paintledger
WORKDIR /var/lib/paintledger
EXPOSE 8000
CMD ["paintledger", "--help"]
