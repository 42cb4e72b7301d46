"""The benchmarks' own verdicts. Nothing is timed here."""

import pytest
import report
import run
import survey
from measure import Measurement


@pytest.mark.parametrize("seconds", [1, 3])
def test_a_missed_target_fails_the_run(seconds, monkeypatch, capsys):
    monkeypatch.setattr(report, "measure", lambda *_: [Measurement(seconds, 0), Measurement(1, 0)])
    monkeypatch.setitem(run.SECTIONS, "words", lambda: report.within("a job", None, None, 2))
    report.missed.clear()
    if seconds > 2:
        with pytest.raises(SystemExit, match="Missed targets:\n  a job"):
            run.main(["words"])
    else:
        run.main(["words"])
    assert ("MISSED" if seconds > 2 else ": met]") in capsys.readouterr().out


def test_the_survey_counts_the_jobs_that_it_stops(monkeypatch, capsys):
    outcomes = iter([Measurement(24, 0, finished=False), *[Measurement(2, 0, note=(2, ""))] * 9])
    monkeypatch.setattr(survey, "CONTENTS", {"small": [4, 4, 4, 4]})
    monkeypatch.setattr(survey, "METHODS", {"size": len})
    monkeypatch.setattr(survey, "run_once", lambda _: next(outcomes))
    monkeypatch.setattr(survey.gc, "freeze", lambda: None)
    survey.survey()
    summary = capsys.readouterr().out.splitlines()[-1]
    assert (
        summary.startswith("Of 10 jobs of over a second, 9 are")
        and "1 had to be stopped" in summary
    )
