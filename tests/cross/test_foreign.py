"""The stages that compile for other systems can fail."""

from cross.foreign import account_for, compile_all


def test_a_file_that_is_left_out_needs_a_reason():
    assert account_for([], {r"(?!app/main\.c)": "not wanted"}) == "app/main.c is left out, and no reason is given\n"
    assert account_for(["app/main.c"], {r"(?!app/main\.c)": "not wanted"}) == ""


def test_a_warning_is_a_complaint_and_so_is_having_none_turned_on(tmp_path):
    (tmp_path / "good.c").write_text("int same(int n) { return n; }\n")
    (tmp_path / "bad.c").write_text("short narrow(int n) { return n; }\n")

    def complaints(name, *flags):
        return compile_all(tmp_path, {name: ["cc", *flags, "-o", "out.o", "-c", name]})
    assert complaints("good.c", "-Wconversion", "-Werror") == ""
    assert "conversion" in complaints("bad.c", "-Wconversion", "-Werror")
    assert "without the project's warnings" in complaints("good.c", "-Wconversion")
