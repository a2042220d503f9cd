from docutils_oracle import by_docutils, by_readu
from harness import brief, cases

URL = "https://a.org/b"


@cases(
    "text",
    levels="=====\nTides\n=====  \n\nEbb\n===\n\nNeap\n!!!!\n\nFlood\n=====\n",
    short_title="A\n=\n\nNo title\n--\n",
    marked_title=f"The *real* ``TIDE_*`` of `Bay <{URL}>`_, Sea\\\\Cove\n{'=' * 70}\n",
    targets=f".. _one:\n.. _`two: parts`: {URL}\n.. _three\\: x:\n   {URL}/\n   more\n.. _four: one_\n",
    anonymous=f"`it <{URL}>`__\n\n.. __: {URL}/1\n\n__ {URL}/2\n",
    inline_targets=f"An _`inner one`, `it <{URL}>`_ and `<{URL}/bare>`_.\n",
    named=".. code-block:: sh\n   :caption: A long\n      caption\n   :name: start\n\n   go\n",
    notes=".. contents:: On this page\n\n.. [Moon] A book.\n.. [#why] A reason.\n",
    names="See tides_, (high-water_), `low water`_ and `it <tides_>`_; not a_b, __init__ or ``c_``.\n",
    escaped_name="See `\\<pier\\> tag`_.\n",
    roles="See :ref:`one`, :ref:`it <two>`, :doc:`that<three>` and :func:`four`.\n",
    wrapped=f"See `the long\nway <{URL}/\nmore>`_.\n",
    lone_backtick="A ` mark.\n\nThen `one`_.\n",
    spaced_directive=".. code-block :: sh\n\n   go `a`_\n\n.. CODE:: sh\n\n   stop\n",
    listed="#. Run::\n\n      go\n\n   Then `a`_.\n\n#. .. code:: sh\n\n      stop\n\n   Or `b`_.\n",
    bold_lead="**Run** this::\n\n  go\n",
    literal_with_colon="Type::\n\n   :quit\n",
    quoted_literal="It prints::\n\n> `a`_\n> b\n\nThen `c`_.\n",
    session="Try:\n\n::\n\n   >>> fit.size_\n   3\n",
    comments="..\n   `a`_\n\n   `b`_\n\n..\n\n   `c`_\n\n.. a remark\n   `d`_\n",
    nested=".. note:: See a_.\n\n   .. _inner:\n\n   Run::\n\n      go\n\n   And b_.\n",
)
def test_we_read_what_docutils_reads(text):
    found = by_docutils(text)
    assert any(found.values())
    assert by_readu(text) == found


def test_a_directive_may_have_a_space_before_its_colons(repo):
    page = "Moorings\n========\n\n" + "Tie up at the pier.\n" * 8
    site = {"docs/conf.py": "", "docs/index.rst": ".. toctree ::\n   :maxdepth: 1\n\n   berths\n"}
    alerts = repo.change(
        {**site, "docs/berths.rst": page}, {"docs/berths.rst": None, "docs/moorings.rst": page}
    )
    assert brief(alerts) == ["error broken-link berths"]


def test_a_name_without_backticks_loses_its_target(repo):
    alerts = repo.change(
        {"README.rst": f"See tides_.\n\n.. _tides: {URL}\n"}, {"README.rst": "See tides_.\n"}
    )
    assert brief(alerts) == ["error broken-anchor tides"]
