import json

import pytest
import zmq

from tests.kernel.probe import python
from tests.kernel.support import TIMEOUT, start_kernel


@pytest.fixture
def kernel(shared_probed):
    return shared_probed


def states(messages):
    return [message["content"]["execution_state"] for message in messages if message["msg_type"] == "status"]


@pytest.mark.parametrize(
    ("message_type", "content", "channel"),
    [
        ("kernel_info_request", {}, "shell"),
        ("kernel_info_request", {}, "control"),
        ("interrupt_request", {}, "control"),
        ("execute_request", {"code": "1"}, "shell"),
        ("complete_request", {"code": "Ta", "cursor_pos": 2}, "shell"),
        ("inspect_request", {"code": "Table", "cursor_pos": 2, "detail_level": 0}, "shell"),
        ("history_request", {"hist_access_type": "tail", "n": 1}, "shell"),
        ("comm_info_request", {}, "shell"),
    ],
)
def test_busy_and_idle_surround_every_request(kernel, message_type, content, channel):
    result = kernel.collect(kernel.send_message(message_type, content, channel=channel), channel)
    assert result.reply["status"] == "ok"
    assert states([result.messages[0], result.messages[-1]]) == states(result.messages) == ["busy", "idle"]


@pytest.mark.parametrize("message_type", ["execute_request", "complete_request", "history_request"])
def test_a_request_without_its_fields_gets_an_error_reply(kernel, message_type):
    assert kernel.request(message_type)["ename"] == "InvalidRequest"


def test_the_counter_grows_only_with_history(kernel):
    count = kernel.run("1").reply["execution_count"]
    assert kernel.run("2", store_history=False).reply["execution_count"] == count
    silent = kernel.run('print("a"); 3', silent=True)
    assert silent.reply["execution_count"] == count
    assert {message["msg_type"] for message in silent.messages} == {"status"}

    failed = kernel.fail("missing")
    assert failed.reply["execution_count"] == count + 1
    assert failed.contents("error")[0]["traceback"] == failed.reply["traceback"]


def test_a_failing_user_expression_fails_alone(kernel):
    results = kernel.run("val six = 6;", user_expressions={"bad": "missing", "good": "six * 7"}).reply
    assert results["user_expressions"]["bad"]["status"] == "error"
    assert results["user_expressions"]["good"]["data"]["text/plain"] == "42"


@pytest.mark.parametrize(("stop_on_error", "status"), [(True, "aborted"), (False, "ok")])
def test_cells_behind_an_error(kernel, stop_on_error, status):
    gate = f"error-{status}"
    failing = kernel.send(f'waitForFile("{gate}"); {python("1 / 0")}', stop_on_error=stop_on_error)
    queued = [kernel.send("1"), kernel.send("2")]
    kernel.request("kernel_info_request")  # Its reply shows that the kernel has read the cells before it.
    kernel.write({gate: ""})

    assert kernel.collect(failing).reply["status"] == "error"
    replies = [kernel.collect(request).reply for request in queued]
    assert [(reply["status"], "execution_count" in reply) for reply in replies] == [(status, not stop_on_error)] * 2
    assert kernel.run("3").shows == ["3"]


def test_an_unknown_comm_is_closed(kernel):
    messages = kernel.until_idle(kernel.send_message("comm_open", {"comm_id": "c", "target_name": "no", "data": {}}))
    assert [message["msg_type"] for message in messages] == ["status", "comm_close", "status"]
    assert states(kernel.until_idle(kernel.send_message("comm_msg", {"comm_id": "c", "data": {}}))) == ["busy", "idle"]
    assert kernel.request("comm_info_request")["comms"] == {}


def test_a_second_client_is_welcomed(kernel):
    with kernel.manager.connect_iopub() as socket:
        assert socket.poll(TIMEOUT * 1000)
        _, frames = kernel.client.session.feed_identities(socket.recv_multipart())
    assert (json.loads(frames[1])["msg_type"], frames[2]) == ("iopub_welcome", b"{}")


def test_completion_at_offset_zero(kernel):
    reply = kernel.request("complete_request", {"code": "", "cursor_pos": 0})
    assert (reply["cursor_start"], reply["cursor_end"]) == (0, 0)
    assert "val" in reply["matches"]


def test_offsets_count_code_points(kernel):
    before = 'val party = "🎉🎉🎉"; '
    cursor = {"code": f"{before}part; 1", "cursor_pos": len(before) + 4}
    reply = kernel.request("complete_request", cursor)
    assert (reply["cursor_start"], reply["cursor_end"]) == (len(before), len(before) + 4)
    assert "party" in reply["matches"]

    inspected = kernel.request("inspect_request", {"code": f"{before}print(1)", "cursor_pos": len(before) + 1})
    assert "print" in inspected["data"]["text/plain"]


def test_the_editor_is_served_during_a_run_and_the_kernel_stays_busy(kernel):
    running = kernel.send('waitForFile("editor");')
    kernel.wait_for_output(running)

    assert "Table" in kernel.request("complete_request", {"code": "Tab", "cursor_pos": 3})["matches"]
    assert kernel.request("inspect_request", {"code": "Table", "cursor_pos": 2})["found"]
    status = kernel.client.iopub_channel.get_msg(timeout=TIMEOUT)
    assert (status["content"], status["parent_header"]["msg_id"]) == ({"execution_state": "busy"}, running)

    kernel.write({"editor": ""})
    assert kernel.collect(running).reply["status"] == "ok"


def test_heartbeat_and_control_answer_during_a_large_compile(tmp_path):
    chain = "val t0 = 1;\n" + "".join(f"val t{n + 1} = [t{n}, {n}][0] + 1;\n" for n in range(10_000))
    with start_kernel(tmp_path) as kernel, kernel.manager.connect_hb() as heart:
        compiling = kernel.send(chain + "missing")
        kernel.wait_for(compiling, lambda message: message["msg_type"] == "execute_input")
        # This request waits for the compiler's thread, so it is answered only after the compile.
        behind = kernel.send_message("is_complete_request", {"code": chain})

        heart.send(b"ping")
        assert heart.poll(TIMEOUT * 1000) and heart.recv() == b"ping"
        control = kernel.collect(kernel.send_message("kernel_info_request", {}, channel="control"), "control")
        assert control.messages[-1]["header"]["date"] < kernel.collect(behind).messages[-1]["header"]["date"]


def test_faulty_messages_are_dropped(kernel):
    session = kernel.client.session

    def signed(*parts):
        return [b"<IDS|MSG>", session.sign(list(parts)), *parts]

    def request(message_type="kernel_info_request"):
        return session.serialize(session.msg(message_type, {}))

    first, last = request(), request()
    faulty = [
        first,
        [b"<IDS|MSG>", b"0" * 64, *request()[2:]],
        [b"<IDS|MSG>", b"", *request()[2:]],
        signed(*request()[2:5], b"{broken"),
        signed(b"[]", b"{}", b"{}", b"{}"),
        request()[:4],
        request()[1:],
        [b""],
        request("unheard_of_request"),
        request("constructor"),
    ]
    for connect in (kernel.manager.connect_control, kernel.manager.connect_shell):
        with connect() as socket:
            socket.setsockopt(zmq.RCVTIMEO, TIMEOUT * 1000)
            for frames in [first, *faulty, last]:
                socket.send_multipart(frames)
            answered = [socket.recv_multipart()[3] for _ in range(2)]
        assert answered == [first[2], last[2]]
        first, last = request(), request()
    assert kernel.run("1").shows == ["1"]


def test_diagnostics_arrive_over_a_comm_during_a_run(kernel):
    running = kernel.send('waitForFile("go");')
    kernel.wait_for_output(running)

    kernel.send_message("comm_open", {"comm_id": "c", "target_name": "safe-ds", "data": {}})
    check = {"type": "request", "id": 1, "method": "check", "params": {"path": "a.sds", "text": "pipeline {"}}
    kernel.send_message("comm_msg", {"comm_id": "c", "data": check})
    answer = kernel.wait_for(None, lambda message: message["msg_type"] == "comm_msg")
    assert answer["content"]["data"]["result"]["diagnostics"] != []
    assert kernel.request("comm_info_request")["comms"] == {"c": {"target_name": "safe-ds"}}

    kernel.send_message("comm_close", {"comm_id": "c", "data": {}})
    assert kernel.request("comm_info_request")["comms"] == {}
    kernel.write({"go": ""})
    assert kernel.collect(running).reply["status"] == "ok"
