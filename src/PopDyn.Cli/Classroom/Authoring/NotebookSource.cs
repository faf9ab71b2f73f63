using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Cli.Classroom.Code;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>
/// Makes an assignment from an instructor's notebook, marked with nbgrader's metadata and delimiters.
/// </summary>
internal sealed partial class NotebookSource
{
    private readonly string path;
    private readonly Cell[] cells;
    private readonly CellMarks[] marks;
    private readonly Dictionary<int, (string Id, string Answer, int AnswerCell)> tests = [];

    private NotebookSource(string path)
    {
        this.path = path;
        var notebook = NotebookFile.Read(path);
        if (!notebook.IsCSharp)
        {
            throw new InvalidDataException(
                $"{path} is a {notebook.Language} notebook, and an assignment must be in C#."
            );
        }

        cells =
        [
            .. notebook.Cells.Select(cell =>
                cell.WithoutOutputs() with
                {
                    Source = cell.Source.ReplaceLineEndings("\n"),
                }
            ),
        ];
        marks = EachCell(index => CellMarks.Of(cells[index]));
    }

    public static AssignmentDraft Read(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        return new NotebookSource(path).ToDraft(folder, CourseFolder.Around(folder) ?? CourseFolder.Find());
    }

    /// <summary>A test cell's code without its calls of Check, which belong in the notebook.</summary>
    private static Statement[] Definitions(string source) =>
        [.. Statement.AllIn(source).Where(statement => !statement.IsCallOf("Check"))];

    private AssignmentDraft ToDraft(string folder, CourseFolder course)
    {
        if (!marks.Any(each => each.Grade || each.Task))
        {
            throw new InvalidDataException(
                $"{path} has no cell that is graded. "
                    + "Mark its cells with nbgrader's metadata, as docs/instructors.md shows. "
                    + "For a chapter of the course, give its number."
            );
        }

        foreach (var (index, test) in EachCell(Inspect).Index().Where(each => each.Item is not null))
        {
            tests[index] = test!.Value;
        }

        var blanks = EachCell(Blank);
        DraftQuestion[] questions = [.. EachCell(index => QuestionAt(index, blanks)).OfType<DraftQuestion>()];
        var name = Path.GetFileNameWithoutExtension(path);
        DraftCell[] drafted =
        [
            .. blanks
                .Index()
                .Where(each => each.Item is not null)
                .Select(each => new DraftCell(each.Item!, marks[each.Index].IsTest ? each.Item! : cells[each.Index])),
        ];
        var title = Heading().Match(cells[0].IsCode ? "" : cells[0].Source) is { Success: true } top
            ? top.Groups[1].Value.Trim()
            : name;
        return new(name, title, folder, course, drafted, questions);
    }

    private T[] EachCell<T>(Func<int, T> read) =>
        [
            .. Enumerable
                .Range(0, cells.Length)
                .Select(index =>
                {
                    try
                    {
                        return read(index);
                    }
                    catch (InvalidDataException problem)
                    {
                        throw new InvalidDataException($"{path}, cell {index + 1}: {problem.Message}.", problem);
                    }
                }),
        ];

    /// <summary>Refuses an author's mistakes, and returns what a test cell defines.</summary>
    private (string Id, string Answer, int AnswerCell)? Inspect(int index)
    {
        var source = cells[index].Source;
        var mark = marks[index];
        var statements = cells[index].IsCode ? Statement.AllIn(source) : [];
        var ids = statements.SelectMany(statement => statement.FirstArguments("Exercise")).Distinct().ToArray();
        if (MistakeIn(index, ids) is { } mistake)
        {
            throw new InvalidDataException(mistake);
        }

        if (!mark.IsTest)
        {
            return null;
        }

        var arguments = statements
            .SelectMany(statement => statement.Node.DescendantNodes())
            .OfType<InvocationExpressionSyntax>()
            .Last(call => call.Expression is IdentifierNameSyntax { Identifier.Text: "Exercise" })
            .ArgumentList.Arguments;
        var argument = arguments.FirstOrDefault(each => each.NameColon?.Name.Identifier.Text == "answer")
            ?? arguments.ElementAtOrDefault(1);
        var answer =
            (argument?.Expression as LiteralExpressionSyntax)?.Token.Value as string
            ?? throw new InvalidDataException("name the answer's variable in quotes, as in answer: \"growthRate\"");
        var answerCell = Enumerable
            .Range(0, cells.Length)
            .LastOrDefault(
                at =>
                    marks[at].Solution
                    && cells[at].IsCode
                    && Statement.AllIn(cells[at].Source).Any(each => each.Declares.Contains(answer)),
                -1
            );
        return answerCell >= 0
            ? (ids[0]!, answer, answerCell)
            : throw new InvalidDataException(
                $"no cell with \"solution\": true declares its answer, as in var {answer} = …"
            );
    }

    private string? MistakeIn(int index, string?[] exerciseIds)
    {
        var source = cells[index].Source;
        var mark = marks[index];
        if (mark.Id != "" && marks.Take(index).Any(other => other.Id == mark.Id))
        {
            return $"an earlier cell has the grade_id {mark.Id} too";
        }

        if (Regions.Of(Regions.Solution, source).Count > 0 && !mark.Solution)
        {
            return "it has BEGIN SOLUTION, so its metadata needs \"solution\": true";
        }

        if (Regions.Of(Regions.HiddenTests, source).Count > 0 && !mark.IsTest)
        {
            return "it has BEGIN HIDDEN TESTS, so it must be a test cell: grade true, solution false";
        }

        return (mark.IsTest, exerciseIds) switch
        {
            (false, []) or (true, [not null]) => null,
            (false, _) => "it defines an exercise, so it must be a test cell: grade true, solution false",
            (true, []) => "it is a test cell, but defines no exercise. Code that merely runs earns nothing: "
                + "write Exercise(\"id\", answer: \"name\").Expects(…)",
            _ => "a test cell must define exactly one exercise, with its id in quotes",
        };
    }

    /// <summary>
    /// The cell as students get it. A test cell becomes a call of Check, or goes if it stands above its answer.
    /// </summary>
    private Cell? Blank(int index)
    {
        var cell = cells[index];
        var mark = marks[index];
        var source = Regions.Replace(Regions.MarkScheme, cell.Source, _ => "");
        if (tests.TryGetValue(index, out var test))
        {
            return index < test.AnswerCell ? null : cell with { Id = mark.Id, Source = $"Check(\"{test.Id}\")" };
        }

        if (mark.Solution)
        {
            const string Invitation = "*Write here.*";
            var words =
                Regions.Of(Regions.Solution, source).Count > 0
                    ? Regions.Replace(Regions.Solution, source, _ => Invitation)
                    : Invitation;
            source = cell.IsCode
                ? SolutionStub.For(source, [.. tests.Values.Select(each => each.Answer)])
                : $"{WrittenAnswer.Heading(mark.Id)}\n\n{words}";
        }

        var attachments = cell
            .Attachments?.Where(picture => source.Contains($"attachment:{picture.Key}", StringComparison.Ordinal))
            .Select(picture => KeyValuePair.Create(picture.Key, picture.Value?.DeepClone()))
            .ToArray();
        return cell with
        {
            Id = mark.Id == "" ? cell.Id : mark.Id,
            Source = source.Trim('\n'),
            Attachments = attachments is [_, ..] ? new(attachments) : null,
        };
    }

    private DraftQuestion? QuestionAt(int index, Cell?[] blanks)
    {
        var mark = marks[index];
        if (mark.IsWritten)
        {
            return new(Asked(mark.Id, mark.Task ? index + 1 : index) with { Cell = mark.Task ? null : mark.Id });
        }

        if (!tests.TryGetValue(index, out var test))
        {
            return null;
        }

        var own = Definitions(Regions.WithoutDelimiters(cells[index].Source));
        var earlier = blanks
            .Take(index)
            .Where(cell => cell is { IsCode: true })
            .SelectMany(cell => Statement.AllIn(cell!.Source))
            .ToArray();
        var needed = Dependencies.Nearest(earlier, Dependencies.Inputs(own));
        if (needed.FirstOrDefault(each => each.Uses.Overlaps(["Given", "Unanswered"])) is { } personal)
        {
            throw new InvalidDataException(
                $"its check uses {string.Join(", ", personal.Declares)}, but a check runs apart from "
                    + "the student's notebook. "
                    + "Say what is right with Expect, and read a student's numbers as in .Expects(given => "
                    + "Expect.Number(2 * given[\"r\"], within: 0.01))"
            );
        }

        // What lies outside the hidden region is feedback only if it is a whole check by itself.
        var open = Definitions(Regions.Replace(Regions.HiddenTests, cells[index].Source, _ => ""));
        var isCheck =
            open.Any(each => each.FirstArguments("Exercise").Any())
            && open.SelectMany(each => each.Node.DescendantTokens()).Any(token => token.Text == "Expects");
        return new(Asked(test.Id, test.AnswerCell), CheckScript.Of(earlier, own))
        {
            Feedback = isCheck ? CheckScript.Of(earlier, open) : null,
        };

        Question Asked(string id, int before)
        {
            var prompt = Enumerable
                .Range(0, before)
                .Where(at => !cells[at].IsCode && !marks[at].Solution)
                .Select(at => blanks[at]!.Source)
                .LastOrDefault("");
            return Heading().Matches(prompt).LastOrDefault() is { } heading
                ? new(id, heading.Groups[1].Value.Trim(), mark.Points)
                {
                    Prompt = prompt[(heading.Index + heading.Length)..].Trim(),
                }
                : new(id, id, mark.Points) { Prompt = prompt };
        }
    }

    [GeneratedRegex("^#{1,6} +(.+)", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
