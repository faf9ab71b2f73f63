using System.Text.RegularExpressions;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>What can be told of a notebook without running it.</summary>
internal sealed partial class Survey
{
    /// <summary>A shorter comment in a code cell is taken to be about its code.</summary>
    private const int FewestWordsOfAnswer = 6;

    private readonly Submission submission;
    private readonly AssignmentFolder folder;
    private readonly Dictionary<string, WrittenAnswer> written;

    /// <summary>The cells that are not as they were released, counted from 1.</summary>
    private readonly (int Number, Cell Cell)[] changed;

    public Survey(Submission submission, AssignmentFolder folder)
    {
        this.submission = submission;
        this.folder = folder;
        written = folder
            .Assignment.Questions.Where(question => question.IsWritten)
            .ToDictionary(question => question.Id, question => WrittenAnswer.Find(question, submission.Cells, folder));
        var released = folder.Released.Cells.Select(cell => ReplayPlan.Tidy(cell.Source)).Append("").ToHashSet();
        changed =
        [
            .. submission
                .Cells.Select((cell, index) => (Number: index + 1, Cell: cell))
                .Where(each => !released.Contains(ReplayPlan.Tidy(each.Cell.Source))),
        ];
        IsOfAnotherAssignment =
            submission.File is not null
            && written.Values.All(answer => answer.IsBlank)
            && folder.Assignment.Exercises.Any()
            && !folder.Assignment.Exercises.Any(IsMentioned);
    }

    public bool IsOfAnotherAssignment { get; }

    /// <summary>A task has no cell of its own, so any change may be its answer.</summary>
    public bool MayAnswerTask =>
        changed.Length > 0 && folder.Assignment.Questions.Any(question => question is { IsWritten: true, Cell: null });

    public Attempt ToAttempt()
    {
        var studentCalls = submission
            .Cells.Where(cell => cell.IsCode)
            .SelectMany(cell => StudentCall().Matches(cell.Source));
        var traces =
            from question in folder.Assignment.Questions
            where submission.File is not null && !IsOfAnotherAssignment
            let trace = question.IsWritten ? TraceOfText(question) : TraceOfCode(question)
            where trace is not null
            select KeyValuePair.Create(question.Id, trace);
        var shownRight =
            from exercise in folder.Assignment.Exercises
            let cell = submission.Notebook?.ShownRight.LastOrDefault(number => Checks(number, exercise))
            where cell > 0
            select KeyValuePair.Create(exercise.Id, cell.Value);
        return new()
        {
            Key = submission.Key,
            File = submission.File,
            Notes = submission.Notes,
            TypedId = studentCalls.LastOrDefault()?.Groups[1].Value.Trim() ?? "",
            NotCode = [.. folder.Assignment.Exercises.Select(exercise => exercise.Answer!).Where(IsSetInText)],
            ShownRight = shownRight.ToDictionary(),
            Traces = traces.ToDictionary(),
            Written = written,
        };
    }

    private static int WordsOfComment(string line) =>
        line.StartsWith("//", StringComparison.Ordinal) || line.AsSpan().IndexOfAny("=(;{") < 0
            ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length
            : 0;

    private bool IsMentioned(Question exercise) =>
        submission.Cells.Any(cell => cell.Source.Contains(exercise.Answer!, StringComparison.Ordinal));

    private bool IsSetInText(string variable) =>
        changed.Any(each => !each.Cell.IsCode && ReplayPlan.SeemsToSet(each.Cell.Source, variable));

    private bool Checks(int cell, Question exercise) =>
        submission.Cells[cell - 1].Source.Contains($"Check(\"{exercise.Id}\"", StringComparison.Ordinal);

    private string? TraceOfCode(Question exercise)
    {
        var variable = exercise.Answer!;
        var stub = folder.Released.Cells.FirstOrDefault(cell =>
            cell.IsCode && cell.Source.Contains($" {variable} = Unanswered", StringComparison.Ordinal)
        );
        bool IsItsCell(Cell cell) =>
            cell.IsCode && (cell.Id == stub?.Id || cell.Source.Contains(variable, StringComparison.OrdinalIgnoreCase));
        if (changed.LastOrDefault(each => IsItsCell(each.Cell)) is (> 0 and var number, _))
        {
            return $"Cell {number} has work in it, but gives `{variable}` no value.";
        }

        var isDeclared = submission.Cells.Any(cell =>
            cell.IsCode && cell.Source.Contains(variable, StringComparison.Ordinal)
        );
        return isDeclared ? null : $"No code cell has `{variable}`. It may have been renamed.";
    }

    private string? TraceOfText(Question question)
    {
        if (question.Cell is null || !written[question.Id].IsBlank)
        {
            return null;
        }

        var known = folder.Released.Cells.SelectMany(WrittenAnswer.LinesOf).ToHashSet();
        bool IsStray(string line) =>
            !known.Contains(line)
            && !written.Values.Any(answer => answer.Text.Contains(line, StringComparison.Ordinal));
        bool HasProse(Cell cell) =>
            cell.IsCode
                ? WrittenAnswer.LinesOf(cell).Where(IsStray).Sum(WordsOfComment) >= FewestWordsOfAnswer
                : WrittenAnswer.LinesOf(cell).Any(IsStray);
        if (changed.LastOrDefault(each => HasProse(each.Cell)) is (> 0 and var number, _))
        {
            return $"No answer stands in its place, but cell {number} of {submission.File} has new text.";
        }

        return submission.Document is { } document ? $"No answer stands in its place, but {document} came too." : null;
    }

    [GeneratedRegex("""^[ \t]*Student\(\s*(?:id:\s*)?"([^"\n\p{Cn}\p{Cs}]{0,200})["]""", RegexOptions.Multiline)]
    private static partial Regex StudentCall();
}
