using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Running;

/// <summary>Something that went wrong in a cell. Cells are counted from 1, Markdown cells included.</summary>
internal sealed record CellProblem(int Number, Cell Cell, string Message)
{
    public string Describe(string notebook)
    {
        var firstLine = Cell.Source.TrimStart().Split('\n')[0].TrimEnd();
        return $"{notebook}, cell {Number} ({(firstLine.Length > 60 ? firstLine[..60] + "…" : firstLine)}):\n  "
            + $"{Message.ReplaceLineEndings("\n  ")}";
    }
}

/// <summary>A notebook with its fresh outputs, up to the cell that failed if one did.</summary>
internal sealed record NotebookRun(NotebookFile Notebook, CellProblem? Failure, IReadOnlyList<CellProblem> Warnings);

/// <summary>Runs a notebook from the top, as Run All does.</summary>
internal static class NotebookRunner
{
    public static async Task<NotebookRun> RunAsync(
        NotebookFile notebook,
        string folder,
        SessionOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        using var session = await Session.StartAsync(folder, options, cancellation);
        return await RunAsync(notebook, session, cancellation);
    }

    /// <summary>
    /// Leaves the session open, with the notebook's variables in it. The two cell tags are those that nbclient honours.
    /// </summary>
    public static async Task<NotebookRun> RunAsync(
        NotebookFile notebook,
        Session session,
        CancellationToken cancellation = default
    )
    {
        var cells = notebook.WithoutOutputs().Cells.ToArray();
        var warnings = new List<CellProblem>();
        CellProblem? failure = null;
        var count = 0;
        for (var index = 0; index < cells.Length && failure is null; index++)
        {
            var cell = cells[index];
            if (!cell.IsCode || string.IsNullOrWhiteSpace(cell.Source) || cell.HasTag("skip-execution"))
            {
                continue;
            }

            var result = await session.RunAsync(cell.Runnable, cancellation: cancellation);
            cells[index] = cell with { Outputs = result.Outputs, ExecutionCount = ++count };
            warnings.AddRange(result.Warnings.Select(warning => new CellProblem(index + 1, cell, warning)));
            if (result.Failure is not null && !(cell.HasTag("raises-exception") && session.IsAlive))
            {
                failure = new(index + 1, cell, result.Failure.Message);
            }
        }

        return new(notebook with { Cells = cells }, failure, warnings);
    }
}
