from records.templatetags.display import unit_may_wrap


def test_a_unit_may_move_to_the_next_line_whole_and_stays_text():
    assert unit_may_wrap("0.004004\xa0lb/lb") == "0.004004\xa0<wbr>lb/lb"
    assert unit_may_wrap("1\xa0<b>") == "1\xa0<wbr>&lt;b&gt;"
