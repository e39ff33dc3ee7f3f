import json
import os
import shutil
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright

FAILING = "It is a matter of conscience."
CORPUS = f"""{FAILING}
She resigned for reasons of conscience.
They are prisoners of conscience.
They sell milk.
She likes music.
The <img src=x onerror=alert(1)> of the.
"""


@pytest.fixture
def page(program, tmp_path):
    (tmp_path / "corpus.txt").write_text(CORPUS)
    command = [program, "serve", "--port", "0", "--no-default-rules", "--rules", "mine.toml", "corpus.txt"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as web:
        try:
            browser = web.chromium.launch(executable_path=shutil.which("chromium"), chromium_sandbox=os.getuid() != 0)
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            errors = []
            page.on("pageerror", lambda error: errors.append(error))
            address = server.stdout.readline().strip()
            page.on("request", lambda request: request.url.startswith((address, "data:")) or errors.append(request.url))
            expect.set_options(timeout=60_000)
            page.goto(address)
            yield page
            assert not errors
        finally:
            server.kill()


def test_a_button_shows_the_tree_in_place_of_the_links(page):
    page.locator("#sentence").fill("The dog chased a cat.")
    expect(page.locator("#bridged .picture")).to_contain_text("chased.v-d")
    page.get_by_role("button", name="Dependencies").press("Enter")
    expect(page.locator("#bridged .picture")).to_contain_text("nsubj")
    page.get_by_role("button", name="Dependencies").press("Enter")
    expect(page.locator("#bridged .picture")).not_to_contain_text("nsubj")


def test_from_a_failing_sentence_to_a_saved_rule_by_keyboard(page, linkbridge):
    page.get_by_role("button", name=FAILING).press("Enter")
    expect(page.locator("#sentence")).to_have_value(FAILING)
    expect(page.locator("#bridged .summary")).to_contain_text("incomplete")
    expect(page.locator("#corpus li")).to_have_count(4)
    expect(page.locator("img")).to_have_count(0)

    page.get_by_role("button", name="New rule").press("Enter")
    page.keyboard.type("@conscience")
    expect(page.locator("#notes")).to_contain_text("there is no list `conscience`")
    expect(page.locator("#marks .error")).to_have_count(1)
    for key in ["ArrowLeft"] * len("conscience") + ["Backspace"]:
        page.keyboard.press(key)
    expect(page.locator("#bridged .summary")).to_contain_text("complete, with the rule rule-1")
    expect(page.locator("#core .null")).to_have_count(1)
    page.locator("#bridged .bridge text").first.hover()
    expect(page.locator("#meaning")).to_contain_text("a preposition to its object, by the rule rule-1")

    page.get_by_role("button", name="Gains and losses").press("Enter")
    expect(page.locator("#corpus-status")).to_contain_text("0 lost, 3 gained")
    expect(page.locator("#corpus svg:has(.gained)")).to_have_count(3)
    page.keyboard.press("Control+s")
    expect(page.locator("#saved")).to_have_text("Saved.")
    assert json.loads(linkbridge("parse", "-f", "jsonl", "--rules", "mine.toml", FAILING))["rules"] == ["rule-1"]


def test_a_suggestion_is_accepted_but_not_saved_over_a_changed_file(page, tmp_path):
    page.get_by_role("button", name="Suggestions").click()
    page.get_by_role("button", name="Accept").first.click()
    expect(page.locator("#bridged .summary")).to_contain_text("complete, with the rule conscience-like-")
    (tmp_path / "mine.toml").write_text("# edited elsewhere")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#saved")).to_contain_text("has changed on disk")
    assert (tmp_path / "mine.toml").read_text() == "# edited elsewhere"


def fits_the_window(page):
    return page.evaluate("document.body.scrollHeight <= innerHeight && document.body.scrollWidth <= innerWidth")


def test_a_repair_is_added_checked_and_explained_by_keyboard(page):
    expect(page.locator("#corpus li")).to_have_count(4)
    page.keyboard.press("Alt+1")
    page.keyboard.type("PRISONERS")
    expect(page.locator("#corpus li")).to_have_count(1)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("#advice")).to_contain_text("conscience may stand without an article, like water")
    page.keyboard.press("Alt+3")
    for key in ["Tab"] * 5 + ["Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#bridged .summary")).to_contain_text("complete, with the rule conscience-without-article")
    expect(page.locator("#examples")).to_have_text("1 of 1 examples pass.")
    expect(page.locator("#colours .toml-span")).to_have_text("word:")

    page.keyboard.press("Alt+4")
    page.keyboard.press("Control+End")
    page.keyboard.type('rejects = ["We defend freedom of conscience."]')
    expect(page.locator("#examples")).to_have_text("1 of 2 examples pass.")
    page.locator("#notes").get_by_role("button", name="Explain").press("Enter")
    expect(page.locator("#advice-status")).to_have_text("`conscience-without-article` applied.")
    page.locator("#bridged .picture").press("ArrowRight")
    expect(page.locator("#meaning")).to_contain_text("joins")
    assert fits_the_window(page)

    page.keyboard.press("Control+s")
    page.locator("#filter").fill("")
    page.get_by_role("button", name="Rescued").press("Enter")
    expect(page.locator("#corpus li")).to_have_count(3)
    page.get_by_role("button", name="Least confident").press("Enter")
    expect(page.locator("#corpus li")).to_have_count(5)
    page.get_by_role("button", name="Find").press("Enter")
    page.locator("#filter").fill("(sell|likes) <noun>")
    expect(page.locator("#corpus mark")).to_have_text(["sell milk", "likes music"])


def test_choosing_an_alternative_writes_its_rule_and_the_change_is_drawn(page):
    page.locator("#sentence").fill("She likes music with a beat.")
    page.get_by_role("button", name="Alternatives").press("Enter")
    expect(page.locator("#advice .lost").first).to_be_attached()
    page.get_by_role("button", name="Prefer").first.press("Enter")
    expect(page.locator("#bridged .summary")).to_contain_text("complete, with the rule")
    expect(page.locator("#examples")).to_have_text("1 of 1 examples pass.")
    page.get_by_role("button", name="Changes").press("Enter")
    expect(page.locator("#bridged .lost").first).to_be_attached()
    assert fits_the_window(page)
