"""What clients without the extension get of the editor's services, and that the extension's comm is wired up."""

import pytest


@pytest.fixture(scope="module")
def kernel(shared_kernel):
    shared_kernel.write({"people.csv": "name,age\nAda,36\n"})
    shared_kernel.run('val people = Table.fromCsvFile("people.csv");')
    return shared_kernel


@pytest.mark.parametrize(
    ("code", "match"),
    [
        ("peo", "people"),
        ("people.rowC", "rowCount"),
        ('people.getColumn("a', "age"),
        ('Table.fromCsvFile("p', "people.csv"),
    ],
)
def test_completion_knows_earlier_cells_and_files(kernel, code, match):
    assert match in kernel.request("complete_request", {"code": code, "cursor_pos": len(code)})["matches"]


@pytest.mark.parametrize("code", ["people.sliceRows", "people.sliceRows(1, "])
def test_inspection_explains_the_name_or_the_call(kernel, code):
    reply = kernel.request("inspect_request", {"code": code, "cursor_pos": len(code), "detail_level": 0})
    assert "sliceRows(start: Int" in reply["data"]["text/plain"]
    assert "```" not in reply["data"]["text/plain"]


def test_completion_declares_nothing(kernel):
    kernel.request("complete_request", {"code": "val ghost = 1; gh", "cursor_pos": 17})
    assert "name/unresolved" in kernel.fail("ghost").error


def test_a_page_decides_the_order_and_gets_the_notice(kernel):
    kernel.send_message("comm_open", {"comm_id": "page", "target_name": "safe-ds", "data": {}})
    page = {"type": "page", "cells": [{"id": "a", "text": 'val n = "ab".length();'}, {"id": "b", "text": "n"}]}
    kernel.send_message("comm_msg", {"comm_id": "page", "data": page})
    result = kernel.run("n", cell="b")
    assert (result.shows, result.stderr) == (["2"], "")
    notice = kernel.wait_for(None, lambda message: message["content"].get("data", {}).get("type") == "notice")
    assert "`n`" in notice["content"]["data"]["message"]
