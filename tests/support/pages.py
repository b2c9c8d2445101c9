"""Reading a page as its visitor does."""

import html
import re


def words(response):
    """The page's text, with every run of space as one."""
    assert response.status_code == 200
    text = re.sub(r"</?(sub|a|strong|b)\b[^>]*>", "", response.text)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", text)).split())


def links(response):
    """Each link's address, by its text."""
    found = re.findall(r'<a [^>]*href="([^"]+)"[^>]*>(.*?)</a>', response.text, re.DOTALL)
    return {
        html.unescape(re.sub(r"<[^>]+>", "", text)).strip(): html.unescape(url)
        for url, text in found
    }


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
