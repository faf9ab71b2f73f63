using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>A cell as students get it, and as the instructor solved it.</summary>
internal sealed record DraftCell(Cell Blank, Cell Solved)
{
    public DraftCell(Cell both)
        : this(both, both) { }
}

/// <summary>A question before its check has been loaded. A written answer has no check.</summary>
internal sealed record DraftQuestion(Question Question, CheckScript? Check = null)
{
    /// <summary>As in the heading of a chapter's exercise: 8.2.</summary>
    public string Number { get; init; } = "";

    /// <summary>Whether the points are those of the check, and not of <see cref="Question"/>.</summary>
    public bool PointsFromCheck { get; init; }

    /// <summary>What its author lets students have; null keeps the check hidden.</summary>
    public CheckScript? Feedback { get; init; }

    /// <summary>Whether a word such as 08-level, 8.1, 08 or all means this question.</summary>
    public bool IsCalled(string word) => word == "all" || word == Question.Id || IsNumbered(Number, word);

    public static bool IsNumbered(string number, string word)
    {
        static string Short(string text) => text is ['0', >= '0' and <= '9', ..] ? text[1..] : text;
        return number != "" && (Short(word) == Short(number) || Short(word) == Short(number).Split('.')[0]);
    }
}

/// <summary>An assignment as it was read from the course or from an instructor's notebook.</summary>
/// <param name="Name">The name that it has unless the instructor gives another.</param>
/// <param name="Title">For its pages.</param>
/// <param name="Folder">Where the files that its cells mention are.</param>
/// <param name="Course">The course whose library it runs on.</param>
/// <param name="Cells">The notebook.</param>
/// <param name="Questions">In the notebook's order.</param>
internal sealed record AssignmentDraft(
    string Name,
    string Title,
    string Folder,
    CourseFolder Course,
    IReadOnlyList<DraftCell> Cells,
    IReadOnlyList<DraftQuestion> Questions
)
{
    public Deadline? Deadline { get; init; }

    /// <summary>Applies --extra-credit.</summary>
    public AssignmentDraft WithExtraCredit(IReadOnlyList<string> words)
    {
        RefuseUnknown(words, Questions, "question");
        if (words.Count > 0 && Questions.All(question => words.Any(question.IsCalled)))
        {
            throw new UsageException("--extra-credit names every question. Leave at least one out.");
        }

        DraftQuestion Marked(DraftQuestion each) =>
            each with
            {
                Question = each.Question with { Extra = words.Any(each.IsCalled) },
            };
        return this with { Questions = [.. Questions.Select(Marked)] };
    }

    /// <summary>Applies --feedback and --hide, of which --hide has the last word.</summary>
    public AssignmentDraft With(IReadOnlyList<string> feedback, IReadOnlyList<string> hide)
    {
        var exercises = Questions.Where(question => question.Check is not null).ToArray();
        RefuseUnknown(feedback.Concat(hide), exercises, "exercise");
        return this with
        {
            Questions =
            [
                .. Questions.Select(question =>
                    question with
                    {
                        Feedback =
                            hide.Any(question.IsCalled) ? null
                            : feedback.Any(question.IsCalled) ? question.Check
                            : question.Feedback,
                    }
                ),
            ],
        };
    }

    private static void RefuseUnknown(IEnumerable<string> words, IReadOnlyList<DraftQuestion> among, string kind)
    {
        if (words.FirstOrDefault(word => !among.Any(question => question.IsCalled(word))) is { } unknown)
        {
            throw new UsageException(
                $"This assignment has no {kind} {unknown}. "
                    + $"It has {string.Join(", ", among.Select(question => question.Question.Id))}."
            );
        }
    }
}
