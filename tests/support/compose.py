"""The services of docker-compose.yml as plain processes, with only their addresses changed."""

import os
import re
import shutil
import signal
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import yaml

from tests.support.servers import COMMAND, PATIENCE_SECONDS

PROJECT = Path(__file__).parents[2]


def compose_config(folder, settings):
    """Runs `docker-compose config` on a copy of the file, with these settings in its .env."""
    assert shutil.which("docker-compose"), (
        "Install docker-compose. On Debian 12, scripts/setup does."
    )
    shutil.copy(PROJECT / "docker-compose.yml", folder)
    (folder / ".env").write_text("".join(f"{name}={value}\n" for name, value in settings.items()))
    return subprocess.run(
        ["docker-compose", "config"],
        cwd=folder,
        env={"PATH": os.environ["PATH"]},
        capture_output=True,
        text=True,
        check=False,
    )


def replaced(text, addresses):
    for there, here in addresses.items():
        text = text.replace(there, here)
    return text


class Stack:
    def __init__(self, folder, settings, addresses):
        config = compose_config(folder, settings)
        assert config.returncode == 0, config.stderr
        self.folder, self.addresses = folder, addresses
        self.services = yaml.safe_load(config.stdout.replace("$$", "$"))["services"]

    def command(self, name):
        command = self.services[name]["command"]
        return command.split() if isinstance(command, str) else command

    def _options(self, name):
        given = self.services[name].get("environment", {})
        return {
            "cwd": self.folder,
            "stdin": subprocess.DEVNULL,
            "env": {
                "PATH": f"{COMMAND.parent}:{os.defpath}",
                "PAINTLEDGER_HOME": str(self.folder / f"home-{name}"),
                **{key: replaced(value, self.addresses) for key, value in given.items()},
            },
        }

    def run(self, name, command):
        """As `docker compose run` would."""
        options = {"capture_output": True, "text": True, "timeout": PATIENCE_SECONDS}
        return subprocess.run(command, check=False, **options, **self._options(name))

    def start(self, name, command=None):
        return running(command or self.command(name), **self._options(name))

    def health_check(self, name):
        test = self.services[name]["healthcheck"]["test"]
        return ["sh", "-c", test] if isinstance(test, str) else test[1:]

    def passes(self, name, command=None):
        return self.run(name, command or self.health_check(name)).returncode == 0


@contextmanager
def running(command, **options):
    process = subprocess.Popen(command, start_new_session=True, **options)
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def manuals_proxy(folder, port, web_ports):
    """nginx, as docs/deploying.md sets it up, with a new certificate in `folder`."""
    certificate = (
        "openssl req -x509 -newkey rsa:2048 -noenc -keyout key.pem -out certificate.pem "
        "-subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1"
    )
    subprocess.run(certificate.split(), cwd=folder, capture_output=True, check=True)
    manual = (PROJECT / "docs/deploying.md").read_text()
    addresses = {
        "server 127.0.0.1:8000;": "".join(f"server 127.0.0.1:{each};" for each in web_ports),
        "listen 443": f"listen 127.0.0.1:{port}",
        "/etc/ssl/paintledger": str(folder),
    }
    site = replaced(re.search(r"```nginx(.*?)```", manual, re.DOTALL)[1], addresses)
    buffers = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; events {} http {"
        + "".join(f"{name}_temp_path {name};" for name in buffers)
        + f"log_format upstream $upstream_addr; access_log upstreams.log upstream; {site} }}"
    )
    return running(["/usr/sbin/nginx", "-p", folder, "-c", "nginx.conf", "-e", "stderr"])
