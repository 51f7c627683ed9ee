"""The page in Chromium, over a lexicon that is already there."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from shared.records import Answer, Candidate, Evidence
from tests.support.reviewing import add_job, answer, chromium, served, visit


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def open_page(browser, site, store):
    with ExitStack() as stack:

        def open_page(**options):
            page = stack.enter_context(visit(browser, site[1], **options))
            expect(page.locator("#list")).to_be_focused()
            return page

        yield open_page


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def translations(api):
    rows = api.get("rows", params={"entry": [1, 2, 3, 4]}).json()
    return [(row["status"], row["translation"]) for row in rows]


def test_a_list_is_reviewed_from_the_keyboard_faster_than_the_server_answers(open_page, api):
    page = open_page()
    expect(page.locator("#evidence mark")).to_have_text(["hidden layer", "隠れ層"])
    expect(page.locator("#why li").first).to_have_text("Occurs where the term does+2.4")
    press(page, "2", "Enter", "x", "Enter", "d", "u", "ArrowDown", "e")
    page.keyboard.insert_text("ドロップアウト")
    press(page, "Enter")
    expect(page.locator("#place")).to_have_text("1 of 1")
    assert translations(api) == [
        ("approved", "中間層"),
        ("approved", "学習率"),
        ("proposed", "損失関数"),
        ("approved", "ドロップアウト"),
    ]
    press(page, "n")
    page.keyboard.type("ask a developer")
    press(page, "Enter", "a")
    expect(page.locator("#blank h2")).to_have_text("Nothing left to review")
    assert api.get("entries/3").json()["note"] == "ask a developer"


def test_an_input_methods_keys_are_not_commands(open_page, api):
    page = open_page(locale="ja-JP")
    devtools = page.context.new_cdp_session(page)

    def press_in_ime(key, code):
        event = {"type": "rawKeyDown", "key": key, "code": code, "windowsVirtualKeyCode": 229}
        devtools.send("Input.dispatchKeyEvent", event)

    press_in_ime("Process", "KeyN")
    devtools.send(
        "Input.imeSetComposition", {"text": "よう", "selectionStart": 2, "selectionEnd": 2}
    )
    press_in_ime("Enter", "Enter")
    press_in_ime("Escape", "Escape")
    page.keyboard.insert_text("要確認")
    expect(page.locator("#note")).to_be_focused()
    press(page, "Enter")
    expect(page.locator("#notice")).to_have_text("メモを保存しました")
    (deed,) = api.get("entries/1").json()["history"]
    assert (deed["action"], deed["text"]) == ("note", "要確認")


def test_a_reviewer_is_told_what_another_did_and_keeps_what_was_typed(open_page, api):
    page = open_page()
    theirs = {"version": 0, "action": "approve", "text": "中間層", "reviewer": "Team B"}
    api.post("entries/1/decisions", json=theirs)
    page.fill("#typed input", "隠れレイヤー")
    press(page, "Enter")
    expect(page.locator("#warning")).to_contain_text("Not saved")
    expect(page.locator("#warning")).to_contain_text("Team B approved 中間層")
    assert translations(api)[0] == ("approved", "中間層")
    expect(page.locator("#typed input")).to_have_value("隠れレイヤー")
    press(page, "Enter")
    expect(page.locator("#term")).to_have_text("learning rate")
    assert translations(api)[0] == ("approved", "隠れレイヤー")


def test_a_long_list_is_searched_and_approved_without_drawing_it_all(open_page, store, api):
    add_job(store, [answer(f"part {n}", (f"部品{n}", n / 1000)) for n in range(1000)])
    page = open_page()
    press(page, "End")
    expect(page.locator("#list [aria-selected=true]")).to_have_text("part 999部品99999%")
    assert page.locator("#list [role=option]").count() < 60
    press(page, "/")
    page.keyboard.insert_text("部品")
    expect(page.locator("#place")).to_have_text("1 of 1,000")
    page.click("#open-bulk")
    expect(page.locator("#bulk-count")).to_have_text("100 terms will be approved.")
    page.click("#bulk .primary")
    expect(page.locator("#tally")).to_have_text("100 of 1,000 decided")
    assert translations(api)[0] == ("proposed", "隠れ層")


def test_text_is_shown_and_never_run(open_page, store):
    markup = "<img src=x onerror=alert(1)></b>{text}"
    origins = ["javascript:alert(1)", markup, "https://example.org/%E5%B1%A4"]
    evidence = tuple(Evidence(markup, markup, origin, markup) for origin in origins)
    add_job(store, [Answer(markup, (Candidate(markup, 0.5, evidence, {markup: 1.0}),))])
    page = open_page()
    page.fill("#reviewer", markup)
    press(page, "Escape", "End", "s")
    expect(page.locator("#history li span")).to_have_text(f"{markup} accepted {markup}")
    expect(page.locator("#term")).to_have_text(markup)
    expect(page.locator("#evidence blockquote")).to_have_text([markup] * 6)
    expect(page.locator("#evidence a")).to_have_text(["https://example.org/層"])
    assert page.locator("main img, #notice img").count() == 0


def test_an_entry_says_how_its_term_was_read_and_how_the_text_uses_it(open_page, store):
    renderings = [{"text": "関係者", "count": 5}, {"text": "関係人", "count": 2}]
    details = {"read_as": "intrested party", "in_text": False, "near_spelling": "interested party"}
    details |= {"renderings": renderings, "inconsistent": ["関係者", "関係人"]}
    add_job(store, [Answer("intrested party (law)", (Candidate("関係者", 0.5),))], details=details)
    page = open_page()
    expect(page.locator("#term")).not_to_be_empty()
    expect(page.locator("#absent")).to_be_hidden()
    press(page, "End")
    expect(page.locator("#facts")).to_have_text("Read as intrested party")
    expect(page.locator("#absent")).to_contain_text("in the text. The text has interested party")
    expect(page.locator("#inconsistent")).to_contain_text("関係者 (5) · 関係人 (2)")


def test_each_text_has_its_language_and_each_control_a_name(open_page):
    page = open_page(locale="ja-JP", viewport={"width": 360, "height": 700})
    languages = "nodes => nodes.map(node => node.closest('[lang]').lang)"
    expect(page.get_by_role("button", name="承認", exact=True)).to_be_visible()
    texts = page.locator("#term, #candidates-title, #evidence blockquote")
    assert texts.evaluate_all(languages) == ["en", "ja", "en", "ja"]
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.click("#switch-language")
    expect(page.get_by_role("button", name="Approve", exact=True)).to_be_visible()
    assert texts.evaluate_all(languages) == ["en", "en", "en", "ja"]

    devtools = page.context.new_cdp_session(page)
    controls = {
        "button",
        "textbox",
        "searchbox",
        "combobox",
        "radio",
        "checkbox",
        "listbox",
        "link",
    }
    for view in ("review", "jobs"):
        page.click(f"nav a[href='#{view}']")
        expect(page.locator(f"#{view}")).to_be_visible()
        nodes = devtools.send("Accessibility.getFullAXTree")["nodes"]
        names = [node["name"]["value"] for node in nodes if node["role"]["value"] in controls]
        assert len(names) > 10
        assert all(names), names


def test_the_page_asks_for_the_token(browser, site, store):
    token = "0123456789abcdef"
    with served(site[0], token) as url, visit(browser, url) as page:
        page.get_by_label("Token").fill("wrong")
        press(page, "Enter")
        expect(page.locator("#sign-in .problem")).to_have_text("That is not the token.")
        page.get_by_label("Token").fill(token)
        press(page, "Enter")
        expect(page.locator("#term")).to_have_text("hidden layer")


def test_an_entry_is_edited_given_a_sense_and_merged(open_page):
    page = open_page()
    press(page, "2", "f")
    expect(page.locator(".candidate.forbidden .text")).to_have_text("中間層")
    page.get_by_role("button", name="Edit").click()
    page.get_by_label("Definition").fill("Between input and output.")
    page.get_by_role("button", name="Add a field").click()
    page.get_by_label("Name of the field").fill("Owner")
    page.get_by_label("Value of the field").fill("Team A")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#fields dd")).to_have_text(["Between input and output.", "Team A"])

    page.get_by_role("button", name="New sense").click()
    page.locator("#edit").get_by_label("Subject field").fill("geology")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#senses [aria-pressed=true]")).to_have_text("geology")
    page.get_by_role("button", name="Merge…").click()
    page.locator("#merge .primary:enabled").wait_for()
    expect(page.locator("#merge-choices b")).to_have_text(["hidden layer"])
    page.click("#merge .primary")
    expect(page.locator("#fields dd")).to_have_text(
        ["Between input and output.", "geology", "Team A"]
    )
    expect(page.locator("#senses button")).to_have_count(0)
    page.get_by_label("Not in any text").check()
    expect(page.locator("#list .term")).to_have_text(["zorblax"])


def test_an_import_is_shown_before_it_is_made_in_the_pages_own_words(open_page, api):
    page = open_page(locale="ja-JP")
    page.click("#open-import")
    rows = "en,ja,status,Owner\nepoch,エポック,OK,A\nunit,素子,perhaps so,B\n"
    page.set_input_files(
        "[name=glossary]", {"name": "a.csv", "mimeType": "", "buffer": rows.encode()}
    )
    expect(page.locator("#preview .labels li").last).to_have_text("Owner → カスタム項目")
    expect(page.locator("#preview .pill")).to_have_text(["承認済み", "未確認"])
    expect(page.locator("#preview .warnings")).to_contain_text('status "perhaps so"')
    assert len(api.get("entries").json()) == 5
    page.click("#import .primary")
    expect(page.locator("#import .report")).to_contain_text("承認 1 件、未確認 1 件")

    page.click("#import summary")
    page.fill("#import [name=encoding]", "nonsense")
    press(page, "Tab")
    expect(page.locator("#import .problem")).to_contain_text("「文字コード」を確認してください。")
    expect(page.locator("#import .problem")).not_to_contain_text("--")
    press(page, "Escape")
    page.click("nav a[href='#jobs']")
    page.click("#submission .primary")
    expect(page.locator("#submission .problem")).to_contain_text("用語がありません。")


def test_a_memory_is_checked(open_page, api):
    api.post("entries/1/decisions", json={"version": 0, "action": "forbid", "text": "中間層"})
    page = open_page()
    page.click("#open-check")
    rows = "en,ja\nA hidden layer.,隠れ層。\nTwo hidden layers.,二つの中間層。\n"
    page.set_input_files(
        "[name=checked]", {"name": "a.csv", "mimeType": "", "buffer": rows.encode()}
    )
    page.click("#check .primary")
    expect(page.locator("#check .report")).to_have_text("Forbidden 1")
    expect(page.locator("#findings mark")).to_have_text(["hidden layers", "中間層"])
    expect(page.locator("#findings .origin")).to_have_text("a.csv:3")


def test_any_pair_can_be_chosen_and_is_named_and_laid_out_in_its_own_way(open_page, store):
    add_job(store, [answer("Drucker", ("طابعة", 0.9))], "de", "ar")
    page = open_page(locale="ja-JP")
    page.select_option("[name=direction]", label="ドイツ語 → アラビア語")
    expect(page.locator("#list bdi[lang=ar]")).to_have_css("direction", "rtl")
    page.click("#open-import")
    source, target = (page.locator(f"#import [name={side}]") for side in ("source", "target"))
    source.select_option(label="韓国語")
    target.select_option(label="ポーランド語")
    source.select_option("pl")
    expect(target).to_have_value("ko")
    page.reload()
    expect(source).to_have_value("pl")


def test_a_names_type_and_a_memorys_idioms_are_shown(open_page, store):
    name = Answer("京都", (Candidate("Kyoto", 0.9),))
    add_job(store, [name], "ja", "en", details={"name_type": "place"})
    page = open_page()
    page.select_option("[name=direction]", index=1)
    expect(page.locator("#fields > *")).to_have_text(["Type of name", "Place"])
    page.click("#open-check")
    rows = "ja,en\n事業が軌道に乗った。,It took off.\n"
    page.set_input_files(
        "[name=checked]", {"name": "a.csv", "mimeType": "", "buffer": rows.encode()}
    )
    page.check("[name=idioms]")
    page.click("#check .primary")
    expect(page.locator("#check .report")).to_have_text("Idiom 1")
    expect(page.locator("#findings mark")).to_have_text("軌道に乗った")
