"""The export dialog's form for a shorter handout."""


def test_a_range_of_pivots_is_downloaded_as_rows(visitor):
    visitor.follow("#example=figure2")
    visitor.click("Export")
    visitor.page.get_by_label("to step").fill("4")
    text = visitor.download("Shorter handout: Download").decode()
    assert "holds only steps 1 to 4 of 14" in text
    assert "11/12" in text.partition('class="pivots"')[2].partition("</table>")[0]
