using System.Globalization;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Cli.Classroom.Code;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>The code that defines one exercise, with the declarations that it needs and no others.</summary>
/// <param name="Shared">Usings and types, which can stand only at the top of a file.</param>
/// <param name="Body">The rest.</param>
internal sealed record CheckScript(IReadOnlyList<string> Shared, string Body)
{
    public static CheckScript Of(IEnumerable<Statement> earlier, IReadOnlyList<Statement> own)
    {
        static bool IsShared(Statement statement) =>
            statement.Node is UsingDirectiveSyntax or BaseTypeDeclarationSyntax or DelegateDeclarationSyntax;

        // A comment above a statement may be about another exercise, so it stays behind.
        Statement[] all = [.. Dependencies.Nearest(earlier, Dependencies.Inputs(own)), .. own];
        var body = all.Where(statement => !IsShared(statement))
            .Select(statement => statement.Node.ToString())
            .Select(code => code is [.., ';' or '}'] ? code : code + ";");
        return new(
            [.. all.Where(IsShared).Select(statement => statement.Node.ToString())],
            $"{{\n{string.Join('\n', body)}\n}}"
        );
    }

    /// <summary>
    /// An exercise with its numbers and no check, written afresh so that nothing of the author's text is in it.
    /// </summary>
    public static CheckScript Without(Question question) =>
        new(
            [],
            string.Concat([
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Exercise(\"{question.Id}\", answer: \"{question.Answer}\", points: {question.Points})"
                ),
                .. question.Varies.Select(number =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"\n    .Vary({Quote(number.Name)}, {number.Usual}, from: {number.From}, to: "
                            + $"{number.To}, step: {number.Step})"
                    )
                ),
                ";",
            ])
        );

    public static string Quote(string text) =>
        Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>Writes each script into the file where Check will look for it.</summary>
    public static void WriteAll(string folder, IEnumerable<(Question Question, CheckScript Script)> scripts)
    {
        foreach (
            var file in scripts.GroupBy(
                each => each.Question.ChecksFile,
                each => each.Script,
                StringComparer.OrdinalIgnoreCase
            )
        )
        {
            var shared = file.SelectMany(script => script.Shared)
                .Distinct()
                .OrderByDescending(code => code.StartsWith("using ", StringComparison.Ordinal));
            AtomicFile.Write(
                Path.Combine(folder, file.Key),
                string.Join("\n\n", shared.Concat(file.Select(script => script.Body))) + "\n"
            );
        }
    }
}
