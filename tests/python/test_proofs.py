from fractions import Fraction

import pytest

import eufl

LINE = [[0, 0], [3, 4], [6, 8], [60, 80]]


def test_the_paper_is_verified_with_the_chosen_parameters():
    assert eufl.verify().verdict == "proved"
    assert eufl.verify(params="sharp-bifactor")
    assert not eufl.verify(params="paper")
    arm = eufl.verify(set={"K6": "1.29"}, only="big_remote_arm")
    assert [(claim.id, claim.verdict) for claim in arm.claims] == [("big_remote_arm", "refuted")]


def test_claims_come_as_text_or_as_a_path(tmp_path):
    text = "claim c: forall x in [0, 1/3] show x < 1/3"
    (tmp_path / "c.claims").write_text(text)
    for claims in (text, tmp_path / "c.claims", str(tmp_path / "c.claims")):
        assert eufl.verify(claims).claims[0].witness == {"x": Fraction(1, 3)}
    with pytest.raises(eufl.Error, match=":2:"):
        eufl.verify("\nclaim c: show 1 <")


def test_a_counterexample_with_no_rational_point_is_a_box():
    claim = eufl.verify("claim c: forall x in [0, 2] given x^2 = 2 show x < 1").claims[0]
    lower, upper = claim.witness_box["x"]
    assert claim.verdict == "refuted" and lower**2 < 2 < upper**2


def test_certificates_are_replayed():
    claim = eufl.verify("claim c: forall x in [0, 1] show exp(x) < 3", certificate=True)
    assert "exp(x) < 3" in eufl.check(claim.certificate).statement
    assert not eufl.check(claim.certificate.replace("< 3", "< 2"))

    certificate = eufl.solve(LINE, k=2, certificate=True).certificate
    assert eufl.check(certificate).valid
    assert eufl.check(certificate, LINE, k=2).valid
    assert "not about" in eufl.check(certificate, LINE, k=3).fault
    assert not eufl.check(certificate[:-20]).valid


def test_check_ignores_nothing_that_it_is_given():
    with pytest.raises(eufl.Error, match="certificate=True"):
        eufl.check(eufl.solve(LINE, k=2).certificate)
    with pytest.raises(eufl.Error, match="either points or costs"):
        eufl.check(eufl.solve(LINE, k=2, certificate=True).certificate, k=3)
    with pytest.raises(eufl.Error, match="claims"):
        eufl.check(eufl.verify("claim c: show 1 < 2", certificate=True).certificate, LINE, k=2)
