using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>A cell's nbgrader metadata, schema 3.</summary>
internal sealed partial record CellMarks(string Id, bool Grade, bool Solution, bool Task, double Points)
{
    public bool IsTest => Grade && !Solution && !Task;

    /// <summary>Whether the instructor marks it by hand.</summary>
    public bool IsWritten => Task || (Grade && Solution);

    public static CellMarks Of(Cell cell)
    {
        if (cell.Metadata["nbgrader"] is not JsonObject json)
        {
            return new("", false, false, false, 0);
        }

        bool Flag(string name) =>
            json[name] is { } node
            && (
                node is JsonValue value && value.TryGetValue(out bool flag)
                    ? flag
                    : throw new InvalidDataException($"its \"{name}\" must be true or false, without quotes")
            );
        var points = json["points"] is JsonValue number && number.TryGetValue(out double given) ? given : double.NaN;
        var marks = new CellMarks(
            NotebookJson.Text(json["grade_id"]),
            Flag("grade"),
            Flag("solution"),
            Flag("task"),
            points
        );
        var problem =
            json["schema_version"]?.ToJsonString() != "3" ? "its nbgrader metadata needs \"schema_version\": 3"
            : (marks.Grade || marks.Solution || marks.Task) && !IdPattern().IsMatch(marks.Id)
                ? "it needs a grade_id of 1 to 64 letters, digits, - and _"
            : (marks.Grade || marks.Task) && points is not (>= 0 and <= 1000)
                ? "it needs \"points\", a number from 0 to 1000"
            : !cell.IsCode && marks.Grade != marks.Solution
                ? "a Markdown cell must be both grade and solution, for a written answer, or neither"
            : null;
        return problem is null ? marks : throw new InvalidDataException(problem);
    }

    [GeneratedRegex(@"^[a-zA-Z0-9_-]{1,64}\z")]
    private static partial Regex IdPattern();
}
