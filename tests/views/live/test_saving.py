"""What the dashboard writes, and for whom."""

import pytest

from microsim.pages.layout import load_layout
from microsim.views.live import editing
from microsim.views.live.app import build_app
from microsim.views.live.runs import Runs

TEXT = editing.starter_text("insured")


@pytest.fixture
def client(tmp_path):
    return build_app(Runs(load_layout()), load_layout(), tmp_path / "results").test_client()


def save(client, title, text=TEXT, headers=None, **more):
    return client.post(
        "/variants/save", json={"title": title, "text": text, **more}, headers=headers
    )


def files(folder):
    return sorted(
        path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()
    )


def test_a_name_never_leads_out_of_the_results_folder(client, tmp_path):
    for title in ("../../up", "/etc/x", "a\\b", "方案 甲"):
        assert "fault" not in save(client, title).json
    for title in ("", "..", "nul", "a\nb", "x" * 61):
        assert "fault" in save(client, title).json
    assert files(tmp_path) == [
        f"results/policies/{n}.yaml" for n in ("a-b", "etc-x", "up", "方案-甲")
    ]
    assert "fault" in client.post("/variants/open", json={"name": "../policies/up"}).json


def test_a_link_out_of_the_folder_is_not_followed(client, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "results").mkdir()
    (tmp_path / "results" / "policies").symlink_to(tmp_path / "elsewhere")
    assert "outside the results folder" in save(client, "a").json["fault"]["en"]
    assert files(tmp_path / "elsewhere") == []


def test_a_saved_variant_is_replaced_only_when_asked(client):
    other, first = editing.starter_text("commercial"), save(client, "a").json["text"]
    assert save(client, "a", other).json["taken"]
    assert client.post("/variants/open", json={"name": "a"}).json["text"] == first
    assert "commercial" in save(client, "a", other, replace=True).json["text"]
    assert "fault" in save(client, "b", "format: 1\nproducts: 3").json


def test_renaming_and_deleting_touch_no_other_variant(client, tmp_path):
    def renamed(name, title):
        return client.post("/variants/rename", json={"name": name, "title": title}).json

    save(client, "a")
    kept = save(client, "b c", editing.starter_text("commercial")).json["text"]
    assert "“b c” has this name" in renamed("a", "b-c")["fault"]["en"]
    assert [renamed("a", title)["name"] for title in ("a!", "d")] == ["a", "d"]
    assert files(tmp_path) == ["results/policies/b-c.yaml", "results/policies/d.yaml"]
    assert "fault" in client.post("/variants/delete", json={"name": "../policies/d"}).json
    assert client.post("/variants/delete", json={"name": "d"}).json == {}
    assert client.post("/variants/list", json={}).json["titles"] == [["b-c", "b c"]]
    assert client.post("/variants/open", json={"name": "b-c"}).json["text"] == kept


@pytest.mark.parametrize(
    "headers",
    [{"Origin": "http://example.test"}, {"Origin": "null"}, {"Sec-Fetch-Site": "same-site"}],
)
def test_another_site_cannot_save(client, tmp_path, headers):
    assert save(client, "a", headers=headers).status_code == 403
    assert client.post("/variants/save", data={"title": "a", "text": TEXT}).status_code == 415
    assert files(tmp_path) == []
    assert save(client, "a", headers={"Origin": "http://localhost"}).status_code == 200


def test_a_run_that_the_server_does_not_hold_is_not_saved(client, tmp_path):
    answer = client.post("/save/tab", json={"title": "a"}).json
    assert answer["lost"] and "伺服器已無此次模擬" in answer["fault"]["zh"]
    assert client.get("/brief/tab").status_code == 404
