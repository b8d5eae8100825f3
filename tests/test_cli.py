import json
import os
import subprocess
import sys

import pytest

import tis_gui as tis
from tis_gui import cli
from tis_gui.explore.sequences import SequenceRow
from tis_gui.export import advice
from tis_gui.formats.writing.table import FORMATS
from tis_gui.ui import start

import support


@pytest.fixture
def tis_command(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        return cli.main(words), *capsys.readouterr()

    return run


def without_display(*words, **variables):
    hidden = "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"
    environment = {k: v for k, v in os.environ.items() if k not in hidden} | variables
    command = [sys.executable, *map(str, words)]
    return subprocess.run(
        command, env=environment, capture_output=True, encoding="utf-8", timeout=120
    )


@pytest.mark.parametrize(
    ("words", "status", "order", "z"),
    [
        (["4,2,-2"], 0, 13, [4, 2, -2]),
        (["-2,4"], 0, 9, [4, -2]),
        (["-2", "4", "2", "--smallest"], 0, 5, [4, 2, -2]),
        (["6,-10"], 1, None, [6, -10]),
        (["2,4"], 1, None, [4, 2]),
        (["1000000007,-3"], 0, 1000000010, [1000000007, -3]),
        (["30001,-1", "--smallest"], 0, 30002, [30001, -1]),
        (["1,3", "--kind", "score-set"], 0, 4, [3, -1]),
        (["2^5", "--kind", "score-sequence"], 0, 5, [0]),
        (["3,-1^3", "--kind", "imbalance-sequence"], 0, 4, [3, -1]),
    ],
)
def test_solve_as_json(tis_command, words, status, order, z):
    code, out, _ = tis_command("solve", *words, "--json")
    answer = json.loads(out)
    assert (code, answer["realizable"], answer["order"], answer["imbalance_set"]) == (
        status,
        not status,
        order,
        z,
    )
    assert answer["reason"]


def test_a_file_name_may_start_with_a_minus(tis_command, tmp_path):
    assert tis_command("solve", "-2,4", "-o", "-2,4.txt")[0] == 0
    assert [path.name for path in tmp_path.iterdir()] == ["-2,4.txt"]


@pytest.mark.parametrize("z", ["0", "1,-1"])
@pytest.mark.parametrize("view", ["circle", "matrix"])
def test_the_tiniest_tournaments_export_in_every_format(tis_command, tmp_path, z, view):
    files = [word for entry in FORMATS.values() for word in ("-o", "a" + entry.extensions[0])]
    assert tis_command("solve", z, "--view", view, *files)[0] == 0
    assert sum(path.stat().st_size > 0 for path in tmp_path.iterdir()) == len(FORMATS)


def test_each_idea_is_printed_once_before_its_stage(tis_command):
    lines = tis_command("solve", "4,2,-2", "--steps")[1].splitlines()
    after_ideas = [lines[i + 1] for i, line in enumerate(lines) if line.startswith("The idea: ")]
    assert [line.split(".")[0] for line in after_ideas] == ["1", "3", "4", "14", "15", "16"]


def test_the_verdict_has_the_zero_sum_of_the_steps(tis_command):
    short = "10 + 4 + (−14) = 0"
    assert tis_command("solve", "10,4,-14")[1].startswith(f"Yes: {short}")
    assert json.loads(tis_command("solve", "10,4,-14", "--json")[1])["reason"].startswith(short)


def test_steps_are_printed(tis_command):
    assert "22. [Result] A tournament of order 13" in tis_command("solve", "4,2,-2", "--steps")[1]
    assert len(json.loads(tis_command("solve", "4,2,-2", "--steps", "--json")[1])["steps"]) == 22


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["solve", "4, 2.5"], "4, 2.5\n     ^^^"),
        (["solve", "1,-1", "-o", "a.txt", "-o", "b.xyz"], ".xyz"),
        (["solve", "1,-1", "-o", "no/a.txt"], "no folder"),
        (["solve", "1000000007,-3", "-o", "a.png"], "limit is 20,000"),
        (["solve", "1000000007,-3", "--smallest"], "100,000"),
        (["inspect", "none.csv"], "Cannot read"),
    ],
)
def test_bad_input_is_status_2_and_writes_nothing(tis_command, tmp_path, words, cause):
    code, _, error = tis_command(*words)
    assert code == 2
    assert cause in error
    assert not list(tmp_path.iterdir())


def test_the_command_and_the_api_write_the_same_bytes(tis_command, tmp_path):
    for entry in FORMATS.values():
        ending = entry.extensions[0]
        assert (
            tis_command("solve", "4,2,-2", "--smallest", "--view", "matrix", "-o", f"a{ending}")[0]
            == 0
        )
        tis.write(tis.realize({4, 2, -2}, smallest=True), f"b{ending}", view="matrix")
        # A PDF holds its date, and the edges of letters in a bitmap depend on Qt's glyph cache.
        if not ending.endswith((".pdf", ".png", ".gif")):
            assert (tmp_path / f"a{ending}").read_bytes() == (tmp_path / f"b{ending}").read_bytes()


def test_warnings_come_before_writing(tis_command, monkeypatch):
    code, _, error = tis_command("solve", "6,-10", "-o", "a.d6")
    assert code == 1
    assert "not a tournament" in error
    monkeypatch.setattr(advice, "LARGE_FILE_BYTES", 100)
    error = tis_command("solve", "4,2,-2", "-o", "a.txt")[2]
    assert error.index("will take about") < error.index("Wrote")


def test_inspect_lists_and_converts(tis_command, tmp_path):
    (tmp_path / "two.txt").write_text("111\n101\n")
    listed = json.loads(tis_command("inspect", "two.txt", "--json")[1])
    assert [(t["order"], t["imbalance_set"]) for t in listed] == [(3, [2, 0, -2]), (3, [0])]
    assert "--number" in tis_command("inspect", "two.txt", "-o", "a.csv")[2]
    assert tis_command("inspect", "two.txt", "--number", "2", "-o", "a.csv")[0] == 0
    assert tis.read("a.csv")[0].imbalance_set == {0}


def test_versions(capsys):
    with pytest.raises(SystemExit):
        cli.main(["--version"])
    assert start.main(["--version"]) == 0
    assert capsys.readouterr().out.split() == ["tis", tis.__version__, "tis-gui", tis.__version__]


def test_the_api_imports_neither_qt_nor_networkx(tmp_path):
    program = """import sys, tis_gui as tis
tis.write(tis.realize({4, 2, -2}), sys.argv[1])
tis.read(sys.argv[1])
print([name for name in ("PySide6", "networkx") if name in sys.modules])"""
    assert without_display("-c", program, tmp_path / "a.csv").stdout == "[]\n"


@pytest.mark.slow
def test_pictures_need_no_display_and_repeat_across_runs(tmp_path):
    for seed in "12":
        files = [word for e in ("svg", "tex", "png") for word in ("-o", tmp_path / f"{seed}.{e}")]
        done = without_display("-m", "tis_gui.cli", "solve", "4,2,-2", *files, PYTHONHASHSEED=seed)
        assert done.returncode == 0, done.stderr
    for ending in "svg", "tex", "png":
        assert (tmp_path / f"1.{ending}").read_bytes() == (tmp_path / f"2.{ending}").read_bytes()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize("variables", [{}, {"QT_QPA_PLATFORM": "no-such-platform"}])
def test_without_a_display_the_window_command_answers_in_text(variables):
    done = without_display("-m", "tis_gui", **variables)
    assert done.returncode == 0
    for expected in (
        "Yes: 4 + (−2) + (−2) = 0",
        "[Add Arcs]",
        "order 13",
        "solve 4,2,-2 -o tournament.png",
    ):
        assert expected in done.stdout


def test_notes_are_one_switch_away(tis_command):
    assert "Theorem" not in tis_command("solve", "4,2,-2", "--steps")[1]
    assert "Note: The paper's line 7" in tis_command("solve", "4,2,-2", "--steps", "--notes")[1]


def test_released_abbreviations_keep_their_meaning(tis_command, tmp_path):
    assert tis_command("solve", "1,-1", "--v", "matrix", "--no-leg", "--t", "-o", "a.d6")[0] == 0
    assert tis_command("inspect", "a.d6", "--s", "print", "--t")[0] == 0


def test_too_many_frames_names_the_flag_only_here(tis_command):
    assert "--per-stage" in tis_command("solve", "201,-199", "-o", "a.gif")[2]


def test_explore(tis_command):
    assert "Orders: 7, and every odd order from 11." in tis_command("explore", "6,4,-2")[1]
    code, out, _ = tis_command(
        "explore", "3,1,-1,-3", "--order", "6", "--json", "-o", "a.d6", "-o", "a.tex", "-o", "a.png"
    )
    answer = json.loads(out)
    assert (code, answer["count"], [row["count"] for row in answer["sequences"]]) == (
        0,
        16,
        [12, 4],
    )
    assert [row["count"] for row in answer["orders"]["first"]] == [1, 16, 1836, 1252402, 7263959074]
    assert len(set(tis.read("a.d6"))) == len(tis.read("a.d6")) == 16
    support.run("pdflatex", "-halt-on-error", "a.tex")
    assert [
        tis_command("explore", *words)[0]
        for words in (["2,-6"], ["6,4,-2", "--order", "9"], ["1,-1", "-o", "a.gif"])
    ] == [1, 1, 2]
    code, out, err = tis_command("explore", "1,-1", "--order", "100")
    assert (code, "too large to count" in out, "counted up to order 18" in err) == (0, True, True)


def test_inspect_takes_the_choices_of_a_reading(tis_command, tmp_path):
    (tmp_path / "a.csv").write_text("a,b,1\nb,c,0.5\na,c,0\n")
    assert "--columns first,second,result" in tis_command("inspect", "a.csv")[2]
    assert (
        "--allow-undecided"
        in tis_command("inspect", "a.csv", "--columns", "first,second,result")[2]
    )
    out = tis_command(
        "inspect", "a.csv", "--columns", "first,second,result", "--allow-undecided", "--json"
    )[1]
    assert [json.loads(out)[0][key] for key in ("undecided_pairs", "strong_components")] == [
        1,
        None,
    ]


def test_with_no_console_a_failure_to_load_qt_is_shown(monkeypatch):
    def fail(_):
        raise ImportError("DLL load failed")

    shown = []
    monkeypatch.setattr(start, "open_window", fail)
    monkeypatch.setattr("tis_gui.ui.alert.alert", shown.append)
    monkeypatch.setattr(sys, "stdout", None)
    assert start.main([]) == 2
    assert "DLL load failed" in shown[0]


def test_symmetric_ones_are_printed_and_written(tis_command, tmp_path):
    status, out, err = tis_command("explore", "0", "--order", "11", "--symmetric", "-o", "s.d6")
    codes, sizes, _ = zip(*(line.split("\t") for line in out.splitlines()), strict=True)
    assert (status, len(codes), sizes.count("55")) == (0, 18, 1)
    assert "18 symmetric ones: the list is complete." in err
    assert (tmp_path / "s.d6").read_text().split() == list(codes)
    status, out, _ = tis_command("explore", "3,-1", "--order", "50", "--symmetric")
    assert status == 1 and "no 50 terms" in out


def test_random_ones_repeat_with_the_seed_that_was_told(tis_command):
    words = "explore", "1,-1", "--order", "10", "--random", "3", "--json"
    _, out, err = tis_command(*words)
    assert [json.loads(line)["imbalances"] for line in out.splitlines()] == [[1] * 5 + [-1] * 5] * 3
    seed = int(err.split()[-1].rstrip("."))
    assert tis_command(*words, "--seed", str(seed))[1] == out
    assert tis_command(*words, "--seed", str(seed ^ 1))[1] != out
    assert "each labelled tournament" in tis_command(*words, "--labelled")[2]
    assert (
        "not proved uniform" in tis_command("explore", "1,-1", "--order", "50", "--random", "1")[2]
    )
    for bad in ["--seed", "1"], ["--random", "0"], ["--random", "1", "--seed", "-1"]:
        assert tis_command("explore", "0", *bad)[0] == 2


def test_a_long_order_prints_each_sequence_before_the_next_is_counted(tis_command, monkeypatch):
    counted, printed = SequenceRow.counted, []

    def watched(row, census):
        printed.append(sys.stdout._stream.getvalue().count("strong\n"))
        return counted(row, census)

    monkeypatch.setattr(SequenceRow, "counted", watched)
    _, out, _ = tis_command("explore", "3,1,-1", "--order", "100")
    assert printed == list(range(len(printed))) and len(printed) > 5
    assert out.splitlines()[-1] == "Order 100: too large to count."


def test_inspect_gives_the_table_of_facts(tis_command, tmp_path):
    tis.write(tis.realize({3, -1}), tmp_path / "a.d6")
    (found,) = json.loads(tis_command("inspect", "a.d6", "--json")[1])
    assert found.keys() >= set(tis.facts(tis.realize({0})))
    assert (found["automorphisms"], found["orbits"]) == (3, [[0], [1, 2, 3]])
    assert found["fewest_upsets"]["upsets"] == 1 and found["fewest_upsets"]["proved"]
    (few,) = json.loads(tis_command("inspect", "a.d6", "--json", "--fact", "kings")[1])
    assert few["kings"] == [0] and "orbits" not in few
    tis.write(tis.realize({201, -1}), tmp_path / "b.d6")
    assert json.loads(tis_command("inspect", "b.d6", "--json")[1])[0]["automorphisms"] is None


def test_past_the_limit_on_sequences_explore_still_answers(tis_command):
    status, out, _ = tis_command("explore", "1,-1", "--order", "200002", "--json")
    answer = json.loads(out)
    assert (status, answer["count"], answer["complete"]) == (0, None, False)
    assert "orders up to 100,000" in answer["limits"][0]
