"""An OpenID Connect provider on loopback, which signs in whomever the test names."""

import json
import secrets
import threading
import time
from base64 import urlsafe_b64encode
from contextlib import contextmanager
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import ec

CLIENT = {"PAINTLEDGER_OIDC_CLIENT_ID": "paintledger", "PAINTLEDGER_OIDC_CLIENT_SECRET": "test"}


@contextmanager
def listening(handler):
    """An HTTP server of the test's own, with its `url`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class Provider(BaseHTTPRequestHandler):
    """Set the server's `claims` to say who is signed in there."""

    def do_GET(self):
        address, url = urlsplit(self.path), self.server.url
        if address.path == "/authorize":
            asked = self.server.asked = dict(parse_qsl(address.query)) | {
                "code": secrets.token_hex()
            }
            back = urlencode({"code": asked["code"], "state": asked["state"]})
            self.answer(302, {}, Location=f"{asked['redirect_uri']}?{back}")
        elif address.path == "/userinfo":
            self.answer(200, self.server.claims)
        else:
            names = ("token", "userinfo")
            endpoints = {f"{name}_endpoint": f"{url}/{name}" for name in names}
            fixed = {"issuer": url, "jwks_uri": f"{url}/keys"}
            self.answer(200, fixed | endpoints | {"authorization_endpoint": f"{url}/authorize"})

    def do_POST(self):
        sent = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        asked = self.server.asked
        proof = urlsafe_b64encode(sha256(sent["code_verifier"].encode()).digest()).decode()
        if (sent["code"], sent["client_secret"], proof.rstrip("=")) != (
            asked["code"],
            CLIENT["PAINTLEDGER_OIDC_CLIENT_SECRET"],
            asked["code_challenge"],
        ):
            self.answer(400, {"error": "invalid_grant"})
            return
        claims = {"iss": self.server.url, "aud": asked["client_id"], "exp": int(time.time()) + 60}
        key = ec.generate_private_key(ec.SECP256R1())
        id_token = jwt.encode(claims | self.server.claims, key, "ES256")
        self.answer(200, {"access_token": "token", "token_type": "Bearer", "id_token": id_token})

    def answer(self, status, body, **headers):
        self.send_response(status)
        for name, value in {"Content-Type": "application/json", **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *arguments):
        pass
