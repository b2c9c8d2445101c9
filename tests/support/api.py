"""A program that calls the API with a token."""

import json

from django.test import Client

from plants.models import ApiToken
from tests.support.plants import member


class Program:
    def __init__(self, plant, secret):
        self.base = f"/api/v1/plants/{plant.code}/"
        self.client = Client(headers={"Authorization": f"Bearer {secret}"} if secret else {})

    @classmethod
    def of(cls, plant, role, **options):
        return cls(plant, ApiToken.objects.issue(member(plant, role), "Test", 1, **options))

    def send(self, method, path, body=None):
        text = body if isinstance(body, str) else "" if body is None else json.dumps(body)
        url = path if path.startswith(("/", "http")) else self.base + path
        return self.client.generic(method, url, text, "application/json")

    def get(self, path):
        response = self.send("GET", path)
        assert response.status_code == 200, response.text
        return response.json()
