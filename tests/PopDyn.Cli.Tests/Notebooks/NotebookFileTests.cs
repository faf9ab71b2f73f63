using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Tests.Notebooks;

public class NotebookFileTests
{
    private const string Older = """
        {"nbformat": 4, "nbformat_minor": 2, "metadata": {"mine": {"b": 1.50, "a": "é"}}, "cells": [
         {"cell_type": "markdown", "source": "one\ntwo", "metadata": {"nbgrader": {"points": 2}},
          "attachments": {"a.png": {"image/png": "AA=="}}},
         {"cell_type": "code", "id": "cell-1", "source": ["1 +\n", "1"], "metadata": {},
          "outputs": [], "execution_count": null},
         {"cell_type": "code", "id": "cell-1", "source": "", "metadata": {}, "outputs": [], "execution_count": null},
         {"cell_type": "raw", "id": "not valid", "source": [], "metadata": {}}]}
        """;

    [Fact]
    public void Keeps_what_it_does_not_understand()
    {
        var again = NotebookFile.Parse(NotebookFile.Parse(Older, "a").ToJson(), "a");

        Assert.Equal(["one\ntwo", "1 +\n1", "", ""], again.Cells.Select(cell => cell.Source));
        Assert.Equal("1.50", again.Metadata["mine"]!["b"]!.ToJsonString());
        Assert.Equal(2, (int)again.Cells[0].Metadata["nbgrader"]!["points"]!);
        Assert.Equal("AA==", (string?)again.Cells[0].Attachments!["a.png"]!["image/png"]);
    }

    [Fact]
    public void Mends_missing_repeated_and_invalid_ids_and_keeps_a_good_one() =>
        Assert.Equal(
            ["cell-2", "cell-1", "cell-3", "cell-4"],
            NotebookFile.Parse(NotebookFile.Parse(Older, "a").ToJson(), "a").Cells.Select(cell => cell.Id)
        );

    [Theory]
    [InlineData("", "JSON is broken")]
    [InlineData("{\n\"cells\": [", "near line 2")]
    [InlineData("[1]", "nbformat 4")]
    [InlineData("""{"nbformat": 3, "worksheets": []}""", "nbformat 4")]
    [InlineData("""{"nbformat": 4, "cells": [7]}""", "not a cell")]
    [InlineData("""{"nbformat": 4, "cells": [{"cell_type": "poem"}]}""", "poem")]
    public void Says_why_a_file_is_not_a_notebook(string text, string reason)
    {
        var message = Assert.Throws<InvalidDataException>(() => NotebookFile.Parse(text, "mine.ipynb")).Message;

        Assert.StartsWith("mine.ipynb", message, StringComparison.Ordinal);
        Assert.Contains(reason, message, StringComparison.Ordinal);
    }

    [FactWith(Needs.Jupyter)]
    public async Task Writes_every_kind_of_output_as_valid_nbformat_in_Jupyters_own_layout()
    {
        using var folder = new TempFolder();
        var formats = new Dictionary<string, string> { ["text/plain"] = "a\nb", ["text/html"] = "<b>α</b>" };
        Output[] outputs =
        [
            Output.Stream("stdout", "x\n"),
            Output.Display(formats, false),
            Output.Display(formats, true),
            Output.Error("Exception", "no"),
        ];
        var notebook = NotebookFile.Parse(Older.Replace("1.50", "1.5", StringComparison.Ordinal), "a");
        notebook.WithCell(1, notebook.Cells[1] with { Outputs = outputs, ExecutionCount = 1 }).Write(folder["a.ipynb"]);

        var verdict = await Programs.PythonAsync(
            """
            import json, nbformat, sys, warnings
            warnings.simplefilter('error')
            text = open(sys.argv[1], encoding='utf-8').read()
            nbformat.validate(json.loads(text), version=4, version_minor=5)
            print(nbformat.writes(nbformat.reads(text, 4)) + '\n' == text)
            """,
            folder["a.ipynb"]
        );

        Assert.Equal("True", verdict.Trim());
    }
}
