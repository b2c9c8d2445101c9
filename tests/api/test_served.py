"""The manual's example, a draft and the browsable description, against a real server."""

import json
import os
import re
import subprocess
from pathlib import Path

import requests
from playwright.sync_api import expect

from tests.support.booth import TABLES, more
from tests.support.pdf import pdf_text
from tests.support.plants import serve_case
from tests.support.servers import eventually

MANUAL = Path(__file__).parents[2] / "docs" / "api.md"


def test_the_manuals_example_posts_a_month_and_reads_its_verdict(served, page, tmp_path):
    running = more("running", "L,2025-05-05 06:00,2025-05-05 16:00")
    serve_case(served, "1-uncontrolled", "BOOTH", tmp_path, **TABLES | {"running": running})
    token = served.run("token", "staff-booth").stdout.strip()

    example = re.search(r"```sh\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1]
    environment = os.environ | {"URL": served.url, "TOKEN": token, "NO_PROXY": "127.0.0.1"}
    answers = [
        json.loads(subprocess.check_output(["sh", "-c", command], env=environment))
        for command in example.split("\n\n")
    ]
    assert answers[0]["counts"]["added"] == 1
    [result] = answers[1]["results"]
    # 250 gal are 946.352946 L, and deposit 0.4 of that. The rate is the booth's usual one.
    assert (result["status"], result["value"]) == ("compliant", "0.03625")
    assert result["solids_deposited_l"] == "378.5411784"

    with requests.Session() as program:
        program.trust_env, program.headers["Authorization"] = False, f"Bearer {token}"
        drafts = f"{served.url}/api/v1/plants/BOOTH/drafts/"
        asked = program.post(drafts, json={"kind": "semiannual", "subject": "2025-H1"})
        url = f"{drafts}{asked.json()['id']}/"
        eventually(lambda: program.get(url).json()["stage"] in {"ready", "failed"})
        pdf = program.get(f"{url}pdf/", headers={"Accept": "application/pdf"})
        assert "0.03625" in pdf_text(pdf.content)

    page.goto(f"{served.url}/api/v1/")
    page.get_by_role("button", name="Authorize").click()
    page.locator(".auth-container input").fill(token)
    page.get_by_role("button", name="Apply credentials").click()
    page.get_by_role("button", name="Close").click()
    page.locator("[data-tag=Results]").first.click()
    page.get_by_text("/api/v1/plants/", exact=True).click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("One booth")
