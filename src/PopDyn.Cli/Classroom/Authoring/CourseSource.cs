using System.Text.RegularExpressions;
using PopDyn.Cli.Classroom.Code;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>Makes an assignment from one whole chapter, or from a choice of exercises.</summary>
internal static partial class CourseSource
{
    public static AssignmentDraft Read(CourseFolder course, string source)
    {
        var words = source.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0 || !words.All(word => ChapterNumber().IsMatch(word)))
        {
            throw new UsageException(
                $"\"{source}\" is neither a notebook nor a part of the course. "
                    + "Give a chapter (08), exercises (8.2,13-doubling,9) or an .ipynb file."
            );
        }

        var chapters = course.ReadChapters(words.Select(word => ChapterNumber().Match(word).Groups[1].Value));
        if (words is [var only] && (only.All(char.IsAsciiDigit) || only == chapters[0].Name))
        {
            var whole = chapters[0];
            var solved = chapters[0].WithSolutions();
            return new(
                whole.Name,
                whole.Title,
                course.Notebooks,
                course,
                [.. whole.Notebook.Cells.Zip(solved.Cells, (blank, done) => new DraftCell(blank, done))],
                QuestionsOf(whole, whole.Exercises)
            );
        }

        static bool Means(string word, Exercise exercise) =>
            word == exercise.Id || DraftQuestion.IsNumbered(exercise.Number, word);
        var all = chapters.SelectMany(chapter => chapter.Exercises).ToArray();
        if (words.FirstOrDefault(word => !all.Any(exercise => Means(word, exercise))) is { } unknown)
        {
            throw new UsageException(
                $"There is no exercise {unknown}. Choose from: "
                    + $"{string.Join(", ", all.Select(each => $"{each.Number} ({each.Id})"))}."
            );
        }

        var chosen = chapters
            .Select(chapter =>
                (
                    Chapter: chapter,
                    Exercises: chapter.Exercises.Where(each => words.Any(word => Means(word, each))).ToArray()
                )
            )
            .ToArray();
        var numbers = chapters.Select(chapter => chapter.Number).ToArray();
        var title = $"Exercises from {(numbers.Length == 1 ? "chapter" : "chapters")} {Reporting.Words.List(numbers)}";
        return new(
            $"exercises-{string.Join('-', numbers)}",
            title,
            course.Notebooks,
            course,
            [new(Cell.Markdown($"# {title}")), .. chosen.SelectMany(each => Excerpt(each.Chapter, each.Exercises))],
            [.. chosen.SelectMany(each => QuestionsOf(each.Chapter, each.Exercises))]
        );
    }

    private static DraftQuestion[] QuestionsOf(Chapter chapter, IEnumerable<Exercise> exercises)
    {
        var script = Statement.AllIn(File.ReadAllText(chapter.ChecksFile));
        var declarations = script.Where(statement => !statement.FirstArguments("Exercise").Any()).ToArray();
        return
        [
            .. exercises.Select(exercise => new DraftQuestion(
                new(exercise.Id, $"{exercise.Number} {exercise.Title}", 0)
                {
                    Prompt = string.Concat(exercise.Prompt.Source.Trim().Split('\n', 2).Skip(1)).Trim(),
                },
                script.Where(statement => statement.FirstArguments("Exercise").Contains(exercise.Id)).ToArray()
                    is [var own]
                    ? CheckScript.Of(declarations, [own])
                    : throw new InvalidDataException(
                        $"{chapter.ChecksFile} needs exactly one statement that begins Exercise(\"{exercise.Id}\", …)."
                    )
            )
            {
                Number = exercise.Number,
                PointsFromCheck = true,
            }),
        ];
    }

    /// <summary>The chosen exercises, each after the lines of the lesson that it needs.</summary>
    private static IEnumerable<DraftCell> Excerpt(Chapter chapter, Exercise[] chosen)
    {
        var solved = chapter.WithSolutions().Cells;
        var exercises = chapter.Exercises;
        var cellOf = chapter
            .Notebook.Cells.Index()
            .Where(cell => cell.Item.IsCode && !cell.Item.HasTag("raises-exception"))
            .SelectMany(cell => Statement.AllIn(cell.Item.Source).Select(statement => (statement, cell.Index)))
            .ToList();
        Exercise? OwnerOf(Statement statement) =>
            exercises.FirstOrDefault(exercise => cellOf.Contains((statement, exercise.AnswerIndex)));

        yield return new(Cell.Markdown($"## From chapter {chapter.Number}: {chapter.Title}"));
        foreach (var exercise in chosen)
        {
            var earlier = cellOf.Where(each => each.Index < exercise.Index).Select(each => each.statement).ToArray();
            Statement[] Needed(IEnumerable<string> names) =>
                [
                    .. Dependencies
                        .Nearest(earlier, names)
                        .Where(statement => !chosen.Any(other => other.Id == OwnerOf(statement)?.Id)),
                ];
            static bool IsPersonal(Statement statement) => statement.Uses.Overlaps(["Given", "Unanswered"]);

            var own = Statement.AllIn(exercise.Answer.Source);
            var inputs = Dependencies
                .Inputs(own)
                .Union(Dependencies.Inputs(Statement.AllIn(solved[exercise.AnswerIndex].Source)))
                .ToArray();
            if (Needed(inputs).Where(IsPersonal).Select(OwnerOf).FirstOrDefault() is { } missing)
            {
                throw new UsageException(
                    $"Exercise {exercise.Number} builds on exercise {missing.Number}. Choose both."
                );
            }

            var quoted = QuotedName()
                .Matches(exercise.Prompt.Source)
                .Select(match => match.Groups[1].Value)
                .Except(own.SelectMany(each => each.Declares));
            var lines =
                Needed(inputs.Concat(quoted)) is var generous && !generous.Any(IsPersonal) ? generous : Needed(inputs);
            yield return new(exercise.Prompt);
            if (lines.Length > 0)
            {
                yield return new(Cell.Code($"// From the chapter. Run this cell first.\n{Statement.Join(lines)}"));
            }

            yield return new(exercise.Answer, solved[exercise.AnswerIndex]);
            yield return new(exercise.Check);
        }
    }

    [GeneratedRegex(@"^([0-9]{1,2})(\.[0-9]+|-[\w-]+)?\z")]
    private static partial Regex ChapterNumber();

    [GeneratedRegex(@"`(\w+)[`.(\[]")]
    private static partial Regex QuotedName();
}
