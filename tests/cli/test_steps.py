from gridwright.gui.shell import application


def test_the_window_is_given_the_model_with_all_the_data_that_minizinc_passes_on(
    cli, tmp_path, monkeypatch
):
    model, data = tmp_path / "model.mzn", tmp_path / "some.dzn"
    model.write_text("int: n; int: m; var n..m: x;")
    data.write_text("n = 2;")
    opened = []
    monkeypatch.setattr(application, "run_window", lambda _, stepping: opened.append(stepping))
    cli("steps", "-D", "m = 3", "-f", "-p", 2, model, "-d", data, "-s", "-v")
    ((document, path),) = opened
    assert (document.data, path) == ("n = 2;\nm = 3", model)
    assert "name its model too" in cli("steps", data).err
