using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PopDyn.Notebook.Editing;

/// <summary>Readies the text of a cell that is still being typed.</summary>
internal static partial class EditedCell
{
    /// <summary>Blanks the lines that are not C#, and keeps every position.</summary>
    public static string WithoutMagics(string code) => MagicLine().Replace(code, line => new string(' ', line.Length));

    /// <summary>Whether Enter in a console should run the code, rather than start a new line.</summary>
    public static bool IsComplete(string code) =>
        SyntaxFactory.IsCompleteSubmission(
            SyntaxFactory.ParseSyntaxTree(
                WithoutMagics(code),
                CSharpParseOptions.Default.WithKind(SourceCodeKind.Script)
            )
        );

    [GeneratedRegex("""^[ \t]*#(!|[ri][ \t]+"nuget:)[^\r\n]*""", RegexOptions.Multiline)]
    private static partial Regex MagicLine();
}
