"""A pytest plugin, loaded before Django's settings, that keeps a run away from real data."""

import atexit
import os
import shutil
import tempfile

for name in list(os.environ):
    if name.startswith("PAINTLEDGER_") or name in {"DATABASE_URL", "REDIS_URL"}:
        del os.environ[name]

# Not pytest's tmp_path: PostgreSQL's account cannot enter root's.
home = tempfile.mkdtemp(prefix="paintledger-test-", dir="/tmp")
os.environ["PAINTLEDGER_HOME"] = home
atexit.register(shutil.rmtree, home, ignore_errors=True)
